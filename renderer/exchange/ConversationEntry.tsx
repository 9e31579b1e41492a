import { Paperclip } from 'lucide-react';
import { formatStatus } from '#shared/exchange/completion.ts';
import { type Entry, LEVEL_LABELS, TRANSACTION_WORDING } from '#shared/exchange/conversation.ts';
import { describeContact, describeStatements, findStatementText } from '#shared/exchange/transactions.ts';
import { countOf } from '#shared/wording.ts';
import { formatMoment } from '../ui/dates.ts';
import { RichText } from '../ui/RichText.tsx';

const levelName = (level: number | undefined) => LEVEL_LABELS[level as keyof typeof LEVEL_LABELS];

export function ConversationEntry({ entry: { transaction, status, reason } }: { entry: Entry }) {
  const {
    type,
    from,
    author,
    time,
    activity,
    comment,
    isEntitled,
    statements,
    solution,
    attachments = [],
    deleted,
  } = transaction;
  const { contractId, contact, severity, priority, responseTime } = transaction;
  const facts = [
    isEntitled !== undefined && (isEntitled ? 'Entitled' : 'Not entitled'),
    contractId && `Contract ${contractId}`,
    severity && `Severity: ${levelName(severity)}`,
    priority && `Priority: ${levelName(priority)}`,
    responseTime && `Response by ${formatMoment(responseTime)}`,
    contact && describeContact(contact),
    deleted?.length && `Took back ${countOf(deleted.length, 'item')}`,
  ].filter(Boolean);
  const party = from === 'requester' ? 'Customer' : 'Vendor';
  const title = solution?.title ?? findStatementText(statements, 'Title');
  const problem = describeStatements(statements);
  return (
    <li className={`card stack conversation-entry ${from}`}>
      <div className="row small">
        <span className="grow wrap">
          <span className="strong">{activity ?? TRANSACTION_WORDING[type].done}</span>{' '}
          <span className="muted">
            · {author ? `${author} (${party})` : party} · {formatMoment(time)}
          </span>
        </span>
        {status === null && <span className="chip">Not yet answered</span>}
      </div>
      {Boolean(status) && (
        <p className="strong wrap">
          Refused with {formatStatus(status ?? 0)}: {reason}
        </p>
      )}
      {title && <h3 className="wrap">{title}</h3>}
      {solution && <p className="muted wrap">{solution.abstract}</p>}
      {solution && <RichText text={describeStatements(solution.statements)} format="markdown" />}
      {problem && <RichText text={problem} format="text" />}
      {comment && <RichText text={comment} format="text" />}
      {facts.length > 0 && <p className="muted small wrap">{facts.join(' · ')}</p>}
      {attachments.length > 0 && (
        <div className="chips">
          {attachments.map(({ id, name }) => (
            <span key={id} className="chip" title={name}>
              <Paperclip /> <span className="truncate">{name}</span>
            </span>
          ))}
        </div>
      )}
    </li>
  );
}
