import { Copy, Download, Lock, RefreshCw, Send } from 'lucide-react';
import { useState } from 'react';
import { describeError } from '#shared/errors.ts';
import type { Incident } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { replyPage } from '#shared/reply-page.ts';
import { DisclosureConfirmation, useConfirmation } from '../authoring/Disclosures.tsx';
import { saveContent } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { compose, useConversation } from '../exchange/conversation.ts';
import { callAfterEdits, editIncident } from '../open-incident/open-incident.ts';
import { notify } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { copyToClipboard } from '../ui/clipboard.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { RichText } from '../ui/RichText.tsx';
import { Scroll } from '../ui/Scroll.tsx';

export function ReplyDialog({ incident, onClose }: { incident: Incident; onClose(): void }) {
  const incidentId = incident.id;
  const { value: drafted, error } = useOperation('incidents.draftReply', { incidentId });
  // Until the engineer has typed, the reply follows the chosen solutions.
  const [isEmptied, setIsEmptied] = useState(false);
  const text = incident.reply || (isEmptied ? '' : (drafted?.markdown ?? ''));
  const check = useOperation('incidents.checkReply', { incidentId, text });
  const [isConfirmed, setIsConfirmed] = useConfirmation(check.value);
  const mayPropose = useConversation(incidentId).value?.conversation?.allowed.includes('Problem_Resolution') ?? true;
  const [outcome, setOutcome] = useState('');
  const mayPassOn = text.trim() !== '' && check.isCurrent && (check.value?.length === 0 || isConfirmed);
  const page = () => replyPage(incident.subject.trim() || incidentId, text);

  function edit(reply: string, { isTyped }: { isTyped: boolean }): void {
    setIsEmptied(isTyped && reply === '');
    setOutcome('');
    void editIncident(incident.id, { reply });
  }
  const save = (extension: string, content: string) =>
    saveContent(`${incidentId} reply.${extension}`, content).then(
      (isSaved) => setOutcome(isSaved ? 'Saved.' : ''),
      (failure: unknown) => setOutcome(describeError(failure)),
    );
  async function send(): Promise<void> {
    if (incident.exchange) {
      onClose();
      return compose('Problem_Resolution');
    }
    await callAfterEdits('incidents.sendReply', { incidentId, text });
    onClose();
    notify('The key user now sees the reply and its solutions, here or in the incident’s file.');
  }

  const redraft = (
    <Button icon={RefreshCw} disabled={!incident.reply && !isEmptied} onClick={() => edit('', { isTyped: false })}>
      Draft anew
    </Button>
  );
  return (
    <Dialog title={`Reply to ${incident.requester || 'the customer'}`} size="large" tools={redraft} onClose={onClose}>
      <div className="editor">
        <textarea
          className="code prose"
          aria-label="Reply, in Markdown"
          data-autofocus
          maxLength={LIMITS.messageChars}
          value={text}
          onChange={({ target }) => edit(target.value, { isTyped: true })}
        />
        <Scroll label="Preview of the reply" className="padded">
          <RichText text={text} format="markdown" />
        </Scroll>
      </div>
      {Boolean(drafted?.leftOut.length || check.value?.length) && (
        <div className="stack reply-remarks">
          {!!drafted?.leftOut.length && (
            <p className="row">
              <Lock className="muted" /> Left out, as this customer may not see them: {drafted.leftOut.join('; ')}
            </p>
          )}
          <DisclosureConfirmation disclosures={check.value ?? []} isConfirmed={isConfirmed} onChange={setIsConfirmed} />
        </div>
      )}
      <footer className="dialog-footer">
        <p className="grow small strong" role="status">
          {error ?? check.error ?? outcome}
        </p>
        <Button
          icon={Copy}
          disabled={!mayPassOn}
          onClick={() => setOutcome(copyToClipboard(text, page()) ? 'Copied.' : 'It could not be copied.')}
        >
          Copy
        </Button>
        <Button icon={Download} disabled={!mayPassOn} onClick={() => save('md', text)}>
          Save as Markdown…
        </Button>
        <Button icon={Download} disabled={!mayPassOn} onClick={() => save('html', page())}>
          Save as HTML…
        </Button>
        <Button
          icon={Send}
          variant="primary"
          disabled={!mayPassOn || !mayPropose}
          title={mayPropose ? undefined : 'The conversation does not allow it now.'}
          onClick={send}
        >
          Propose to the key user
        </Button>
      </footer>
    </Dialog>
  );
}
