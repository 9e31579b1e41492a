import './authoring.css';
import { ArrowLeft, Ellipsis, MessageSquare } from 'lucide-react';
import { useState } from 'react';
import { type Draft, describeProgress, NEXT_TYPES } from '#shared/authoring.ts';
import { DOCUMENT_STATUS_LABELS, DOCUMENT_TYPE_LABELS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { LIMITS } from '#shared/limits.ts';
import { studio } from '../connection/studio.ts';
import { navigate } from '../navigation/navigation.ts';
import { notify } from '../ui/activity.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { RichText } from '../ui/RichText.tsx';
import { Scroll } from '../ui/Scroll.tsx';
import { Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { ConflictNote } from './ConflictNote.tsx';
import { DraftSide } from './DraftSide.tsx';
import { openDraft, startDraft, WRITE_LABELS } from './drafts.ts';
import { SendBackDialog, SubmitOrApproveDialog } from './ReviewDialogs.tsx';
import { Revisions } from './Revisions.tsx';
import { type DraftSession, useDraft } from './useDraft.ts';

const closeDraft = () => navigate({ draftId: null });

function DraftActions({ draft, session }: { draft: Draft; session: DraftSession }) {
  const [open, setOpen] = useState<'pass' | 'back'>();
  const { id, type, stage, status } = draft;
  const isCurrent = status === 'internal' || status === 'released';
  const props = { draft, session, onClose: () => setOpen(undefined) };
  const pass = () => session.reload().then(() => setOpen('pass'));

  async function remove(): Promise<void> {
    // The editor is left first, as it would otherwise report that the draft is missing.
    closeDraft();
    try {
      await session.step(() => studio.call('authoring.delete', { id }));
    } catch (error) {
      openDraft(id);
      throw error;
    }
    notify(`${id} was deleted.`, {
      undo: () => session.step(() => studio.call('authoring.restore', { id })).then(() => openDraft(id)),
    });
  }

  return (
    <div className="row identification-actions">
      {stage === 'in-review' && <Button onClick={() => setOpen('back')}>Send back</Button>}
      {stage !== 'published' && (
        <Button variant="primary" onClick={pass}>
          {stage === 'in-review' ? 'Approve' : 'Submit for review'}
        </Button>
      )}
      {stage === 'published' &&
        isCurrent &&
        NEXT_TYPES[type].map((next) => (
          <Button key={next} onClick={() => startDraft(next, [{ source: TEAM_KNOWLEDGE, id }])}>
            {WRITE_LABELS[next]}
          </Button>
        ))}
      <Menu
        items={[
          ...(stage === 'published' ? [{ label: 'Ask for another status…', onSelect: pass }] : []),
          ...(isCurrent
            ? [
                {
                  label: 'Mark as outdated',
                  onSelect: () => session.step(() => studio.call('authoring.retire', { id })),
                },
              ]
            : []),
          { label: 'Delete', onSelect: remove },
        ]}
      >
        <IconButton icon={Ellipsis} label="Document actions" />
      </Menu>
      {open === 'pass' && <SubmitOrApproveDialog {...props} />}
      {open === 'back' && <SendBackDialog {...props} />}
    </div>
  );
}

export function DraftEditor({ id }: { id: string }) {
  const session = useDraft(id);
  const { draft, check, edit } = session;
  const [view, setView] = useState<'preview' | 'revisions'>('preview');
  const back = <IconButton icon={ArrowLeft} label="All documents" onClick={closeDraft} />;
  if (!draft || !check)
    return (
      <>
        <header className="identification">{back}</header>
        <Pending {...session} />
      </>
    );

  const lastStep = draft.revisions.filter(({ event }) => event !== 'Edited').at(-1)?.event;
  const views = [
    { id: 'preview', label: 'Preview' },
    { id: 'revisions', label: 'Revisions', count: draft.revisions.length },
  ] as const;
  return (
    <>
      <header className="identification">
        {back}
        <h1>{DOCUMENT_TYPE_LABELS[draft.type]}</h1>
        <span className="count">{id}</span>
        <span className="identification-facts truncate muted small" role="status">
          {[DOCUMENT_STATUS_LABELS[draft.status], describeProgress(draft)].filter(Boolean).join(' · ')}
        </span>
        <DraftActions draft={draft} session={session} />
      </header>
      {draft.conflicts.map((conflict) => (
        <ConflictNote
          key={conflict.id}
          draft={draft}
          conflict={conflict}
          onResolve={(taken) =>
            session.step(() => studio.call('authoring.resolve', { id, conflictId: conflict.id, taken }))
          }
        />
      ))}
      {lastStep?.startsWith('Sent back') && (
        <p className="note wrap">
          <MessageSquare /> {lastStep}
        </p>
      )}
      <div className="editor draft below-bar">
        <div className="column">
          <input
            className="draft-title"
            aria-label="Title"
            placeholder="Title"
            maxLength={1_000}
            value={draft.title}
            onChange={({ target }) => edit({ title: target.value })}
          />
          <textarea
            className="code prose"
            aria-label="Text, in Markdown"
            maxLength={LIMITS.messageChars}
            value={draft.text}
            onChange={({ target }) => edit({ text: target.value })}
          />
        </div>
        <Tabs label="Views of the document" tabs={[...views]} value={view} onChange={(next) => setView(next)}>
          {view === 'preview' ? (
            <Scroll label="Preview" className="padded">
              <h2 className="page-title wrap">{draft.title}</h2>
              <RichText text={draft.text} format="markdown" />
            </Scroll>
          ) : (
            <Revisions
              draft={draft}
              onRevert={(revision) => session.step(() => studio.call('authoring.revert', { id, revision }))}
            />
          )}
        </Tabs>
        <DraftSide draft={draft} check={check} onEdit={edit} />
      </div>
    </>
  );
}
