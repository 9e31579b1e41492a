import { Dialog } from './Dialog.tsx';
import { Form, type FormProps } from './Form.tsx';

/** It closes when `onSubmit` resolves. */
export function FormDialog({ title, onSubmit, onClose, ...form }: FormProps & { title: string; onClose(): void }) {
  return (
    <Dialog title={title} onClose={onClose}>
      <Form {...form} onSubmit={() => onSubmit().then(onClose)} />
    </Dialog>
  );
}
