import './attachments.css';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useAnswer } from '../connection/useAnswer.ts';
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

function PictureViewer(viewed: Viewed) {
  const { value, error } = useAnswer('attachments.picture', {
    incidentId: viewed.incidentId,
    attachmentId: viewed.attachment.id,
  });
  return (
    <Frame {...viewed}>
      {value ? (
        <div className="scroll padded">
          <img className="picture" src={value.dataUrl} alt={viewed.attachment.name} />
        </div>
      ) : (
        <Pending error={error} />
      )}
    </Frame>
  );
}

function TextViewer(viewed: Viewed) {
  const reference = { incidentId: viewed.incidentId, attachmentId: viewed.attachment.id };
  const first = useAnswer('attachments.lines', { ...reference, from: 1, count: 1 });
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
        onKeyDown={({ key, currentTarget: { value } }) => key === 'Enter' && value && findNext(value)}
      />
    </>
  );
  return (
    <Frame {...viewed} tools={tools}>
      {totalLines === undefined && <Pending error={first.error} />}
      {totalLines === 0 && <EmptyState title="The file is empty" />}
      {!!totalLines && <LineScroller reference={reference} totalLines={totalLines} markedLine={markedLine} />}
    </Frame>
  );
}

export function AttachmentViewer() {
  const { viewed } = useViewer();
  if (!viewed) return null;
  return viewed.attachment.provider === 'picture' ? <PictureViewer {...viewed} /> : <TextViewer {...viewed} />;
}
