import { useState } from 'react';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Select } from '../ui/Select.tsx';
import { exportSource } from './sources.ts';

const LEVELS = {
  '2': '2: statements, expressions and features',
  '1': '1: several statements and expressions',
  '0': '0: one statement for each problem and resolution',
};

export function PrsExportDialog({ name, onClose }: { name: string; onClose(): void }) {
  const [level, setLevel] = useState<keyof typeof LEVELS>('2');
  const save = () => exportSource(name, { format: 'cim-xml', level: Number(level) as 0 | 1 | 2 });
  return (
    <FormDialog title={`Export ${name} as PRS solutions`} action="Export…" onSubmit={save} onClose={onClose}>
      <Field label="Compliance level" hint="The file is CIM-XML, and holds internal documents and comments too.">
        <Select<keyof typeof LEVELS> value={level} labels={LEVELS} onChange={setLevel} />
      </Field>
    </FormDialog>
  );
}
