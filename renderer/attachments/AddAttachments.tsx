import { type ReactElement, useState } from 'react';
import { studio } from '../connection/studio.ts';
import { attachFiles } from '../open-incident/open-incident.ts';
import { runTask } from '../ui/activity.ts';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Menu } from '../ui/Menu.tsx';

/** `children` is the button that offers files, a folder or pasted text. */
export function AddAttachments({ incidentId, children }: { incidentId: string; children: ReactElement }) {
  const [pasted, setPasted] = useState<string>();
  const choose =
    (folder: boolean, isBaseline = false) =>
    async () =>
      attachFiles(incidentId, await studio.chooseFiles(folder), isBaseline);

  const addText = (text: string) =>
    runTask('Analysing the text', (options) => studio.call('attachments.addText', { incidentId, text }, options));

  return (
    <>
      <Menu
        items={[
          { label: 'Files…', onSelect: choose(false) },
          { label: 'A folder…', onSelect: choose(true) },
          { label: 'Pasted text…', onSelect: () => setPasted('') },
          { heading: 'As a baseline', label: 'Files of a healthy run…', onSelect: choose(false, true) },
          { label: 'A folder of a healthy run…', onSelect: choose(true, true) },
        ]}
      >
        {children}
      </Menu>
      {pasted !== undefined && (
        <FormDialog
          title="Attach pasted text"
          action="Attach"
          isReady={pasted.trim() !== ''}
          onSubmit={() => addText(pasted)}
          onClose={() => setPasted(undefined)}
        >
          <textarea
            className="code"
            aria-label="Text"
            rows={14}
            placeholder="A stack trace, a piece of a log, an XML document…"
            data-autofocus
            value={pasted}
            onChange={({ target }) => setPasted(target.value)}
          />
        </FormDialog>
      )}
    </>
  );
}
