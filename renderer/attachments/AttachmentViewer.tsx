import './attachments.css';
import './picture-pane.css';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { LineScroller } from './LineScroller.tsx';
import { closeViewer, saveCopy, useViewer, type Viewed } from './viewer.ts';

function Frame({ incidentId, attachment, tools, children }: Viewed & { tools?: ReactNode; children: ReactNode }) {
  const allTools = (
    <>
      {tools}
      <Button icon={Download} onClick={() => saveCopy(incidentId, attachment)}>
        Save a copy
      </Button>
    </>
  );
  return (
    <Dialog title={attachment.name} size="large" tools={allTools} onClose={closeViewer}>
      {children}
    </Dialog>
  );
}

function Picture({ incidentId, attachment }: Viewed) {
  const { value, error } = useOperation('attachments.picture', { incidentId, attachmentId: attachment.id });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region has to be reachable by keyboard
    <section className="picture-pane scroll padded" aria-label="Picture" tabIndex={0}>
      {value ? <img className="picture" src={value.dataUrl} alt={attachment.name} /> : <Pending error={error} />}
    </section>
  );
}

function Viewer(viewed: Viewed) {
  const isPicture = viewed.attachment.provider === 'picture';
  const reference = { incidentId: viewed.incidentId, attachmentId: viewed.attachment.id };
  const first = useOperation('attachments.lines', { ...reference, from: 1, count: 1 });
  const totalLines = first.value?.totalLines;
  const [markedLine, setMarkedLine] = useState(viewed.line);
  const [status, setStatus] = useState('');

  async function findNext(text: string): Promise<void> {
    setStatus('Searching…');
    const { line } = await studio.call('attachments.find', { ...reference, text, after: markedLine ?? 0 });
    setStatus(line ? '' : 'Not found');
    if (line) setMarkedLine(line);
  }

  const tools = !!totalLines && (
    <>
      <span className="count" role="status">
        {status || countOf(totalLines, 'line')}
      </span>
      <input
        type="search"
        className="compact"
        aria-label="Find in the file"
        placeholder="Find, then Enter"
        maxLength={1_000}
        onChange={() => setStatus('')}
        onKeyDown={({ key, currentTarget: { value } }) => {
          if (key === 'Enter' && value) void findNext(value);
        }}
      />
    </>
  );
  return (
    <Frame {...viewed} tools={tools}>
      {isPicture && <Picture {...viewed} />}
      {isPicture && totalLines !== 0 && <h3 className="picture-text-heading">Text read from the picture</h3>}
      {totalLines === undefined && <Pending error={first.error} />}
      {totalLines === 0 && !isPicture && (
        <EmptyState title={viewed.attachment.bytes ? 'The file has no text' : 'The file is empty'} />
      )}
      {!!totalLines && <LineScroller reference={reference} totalLines={totalLines} markedLine={markedLine} />}
    </Frame>
  );
}

export function AttachmentViewer() {
  const { viewed } = useViewer();
  return viewed ? <Viewer key={viewed.attachment.id} {...viewed} /> : null;
}
