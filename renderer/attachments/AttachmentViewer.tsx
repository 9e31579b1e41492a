import './attachments.css';
import { Download } from 'lucide-react';
import { countOf } from '#shared/wording.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { LineScroller } from './LineScroller.tsx';
import { closeViewer, saveCopy, useViewer, type Viewed } from './viewer.ts';

function ViewerDialog({ incidentId, attachment, line }: Viewed) {
  const reference = { incidentId, attachmentId: attachment.id };
  const first = useAnswer('attachments.lines', { ...reference, from: 1, count: 1 });
  const totalLines = first.value?.totalLines;
  const tools = (
    <>
      {totalLines !== undefined && <span className="count">{countOf(totalLines, 'line')}</span>}
      <Button icon={Download} onClick={() => saveCopy(incidentId, attachment)}>
        Save a copy
      </Button>
    </>
  );
  return (
    <Dialog title={attachment.name} size="large" tools={tools} onClose={closeViewer}>
      {totalLines === undefined && <Pending error={first.error} />}
      {totalLines === 0 && <EmptyState title="The file is empty" />}
      {!!totalLines && <LineScroller reference={reference} totalLines={totalLines} markedLine={line} />}
    </Dialog>
  );
}

export function AttachmentViewer() {
  const { viewed } = useViewer();
  return viewed ? <ViewerDialog {...viewed} /> : null;
}
