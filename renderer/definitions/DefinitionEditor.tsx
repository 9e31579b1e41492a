import { useState } from 'react';
import { describeError } from '#shared/errors.ts';
import { studio } from '../connection/studio.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { MappingTrial } from './MappingTrial.tsx';

export interface Draft {
  title: string;
  text: string;
}

export function DefinitionEditor({ draft, onClose }: { draft: Draft; onClose(): void }) {
  const [text, setText] = useState(draft.text);
  const [problem, setProblem] = useState('');
  const isMapping = /\bkind"?: *"?mapping/.test(draft.text);
  const save = () =>
    studio.call('definitions.put', { text }).then(onClose, (error: unknown) => setProblem(describeError(error)));
  return (
    <Dialog title={draft.title} size="large" onClose={onClose}>
      <div className={isMapping ? 'editor' : 'editor single'}>
        <textarea
          className="code"
          aria-label="Definition"
          data-autofocus
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {isMapping && <MappingTrial text={text} />}
      </div>
      <footer className="dialog-footer">
        <p className="grow wrap small strong" role="alert">
          {problem}
        </p>
        <Button variant="primary" onClick={save}>
          Save
        </Button>
      </footer>
    </Dialog>
  );
}
