import { type ReactElement, useState } from 'react';
import { studio } from '../connection/studio.ts';
import { attachFiles, changeAttachments } from '../incidents/open-incident.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Menu } from '../ui/Menu.tsx';

/** `children` is the button that offers files, a folder or pasted text. */
export function AddAttachments({ incidentId, children }: { incidentId: string; children: ReactElement }) {
  const [pasted, setPasted] = useState<string>();
  const choose = (folder: boolean) => async () => attachFiles(incidentId, await studio.chooseFiles(folder));

  async function addText(text: string): Promise<void> {
    await changeAttachments(incidentId, 'Analysing the text', (options) =>
      studio.call('attachments.addText', { incidentId, text }, options),
    );
    setPasted(undefined);
  }

  return (
    <>
      <Menu
        items={[
          { label: 'Files…', onSelect: choose(false) },
          { label: 'A folder…', onSelect: choose(true) },
          { label: 'Pasted text…', onSelect: () => setPasted('') },
        ]}
      >
        {children}
      </Menu>
      {pasted !== undefined && (
        <Dialog title="Attach pasted text" onClose={() => setPasted(undefined)}>
          <div className="dialog-body">
            <textarea
              className="code"
              aria-label="Text"
              rows={14}
              placeholder="A stack trace, a piece of a log, an XML document…"
              data-autofocus
              value={pasted}
              onChange={({ target }) => setPasted(target.value)}
            />
          </div>
          <footer className="dialog-footer">
            <Button variant="primary" disabled={!pasted.trim()} onClick={() => addText(pasted)}>
              Attach
            </Button>
          </footer>
        </Dialog>
      )}
    </>
  );
}
