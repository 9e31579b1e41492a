import { X } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { IconButton } from './Button.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  /** `bare` has no heading of its own. */
  size?: 'small' | 'large' | 'bare';
  tools?: ReactNode;
  children: ReactNode;
}

/** Open while mounted. Focus starts on the element marked `data-autofocus`, and returns to where it was. */
export function Dialog({ title, onClose, size = 'small', tools, children }: DialogProps) {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog ref={ref} className={`dialog ${size}`} aria-label={title} onCancel={onClose}>
      {size !== 'bare' && (
        <header className="dialog-header">
          <h2 className="grow truncate">{title}</h2>
          {tools}
          <IconButton icon={X} label="Close" onClick={onClose} />
        </header>
      )}
      {children}
    </dialog>
  );
}
