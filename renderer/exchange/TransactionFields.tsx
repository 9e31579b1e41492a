import { type ContractCoverage, LEVEL_LABELS } from '#shared/exchange/conversation.ts';
import { listOwnFields, RULES } from '#shared/exchange/rules.ts';
import type { Side, TransactionType } from '#shared/exchange/transactions.ts';
import { LIMITS } from '#shared/limits.ts';
import { Field } from '../ui/Field.tsx';
import type { Bind } from '../ui/Form.tsx';
import type { Fields } from './form-content.ts';

const QUESTIONS: Partial<Record<TransactionType, string>> = {
  Request_Problem_Information: 'What do you need to know?',
  Provide_Problem_Information: 'What should the other side know?',
  Reject_Resolution: 'What still goes wrong?',
  Request_Closure: 'Why is it no longer needed?',
};

interface TransactionFieldsProps {
  type: TransactionType;
  side: Side;
  bind: Bind<Fields>;
  cover?: ContractCoverage;
}

/** The fields that the transaction takes from this side. */
export function TransactionFields({ type, side, bind, cover }: TransactionFieldsProps) {
  const taken = listOwnFields(type, side);
  const isProblem = taken.includes('statements') && type !== 'Provide_Problem_Information';
  const line = (name: keyof Fields, label: string, isRequired = true) => (
    <Field label={isRequired ? label : `${label} (optional)`}>
      <input required={isRequired} maxLength={1_000} {...bind(name)} />
    </Field>
  );
  const text = (name: keyof Fields, label: string, rows: number, isRequired = true) => (
    <Field label={isRequired ? label : `${label} (optional)`}>
      <textarea rows={rows} required={isRequired} maxLength={LIMITS.messageChars} {...bind(name)} />
    </Field>
  );
  const needsComment =
    RULES[type].needs?.includes('comment') ||
    type === 'Request_Problem_Information' ||
    (type === 'Entitlement' && bind('verdict').value === 'no');
  return (
    <>
      {taken.includes('contractId') && line('contractId', 'Contract')}
      {taken.includes('isEntitled') && (
        <Field label="Entitled to service" hint={cover?.reason}>
          <select {...bind('verdict')}>
            <option value="yes" disabled={cover?.isCovered === false}>
              Yes
            </option>
            <option value="no">No</option>
          </select>
        </Field>
      )}
      {(isProblem || taken.includes('solution')) && line('title', 'Title')}
      {isProblem && text('description', 'Description', 3)}
      {taken.includes('solution') && line('abstract', 'Abstract')}
      {taken.includes('solution') && text('fix', 'What to do, in Markdown', 7)}
      {taken.includes('responseTime') && (
        <div className="fields">
          <Field label={side === 'requester' ? 'Severity' : 'Priority'}>
            <select {...bind('level')}>
              {Object.entries(LEVEL_LABELS).map(([level, label]) => (
                <option key={level} value={level}>
                  {label}
                </option>
              ))}
            </select>
          </Field>
          <Field label={side === 'requester' ? 'Response wanted by' : 'Response promised by'}>
            <input type="datetime-local" required {...bind('responseTime')} />
          </Field>
        </div>
      )}
      {taken.includes('contact') && (
        <>
          <div className="fields">
            {line('firstName', 'First name', false)}
            {line('lastName', 'Last name')}
          </div>
          <div className="fields">
            {line('phone', 'Phone', side === 'requester')}
            {line('email', 'Mail address', false)}
          </div>
        </>
      )}
      {taken.includes('comment') &&
        !isProblem &&
        text('comment', QUESTIONS[type] ?? 'Comment', QUESTIONS[type] ? 4 : 2, needsComment)}
      {taken.length === 0 && <p>The other side is asked for all that has happened. Nothing changes.</p>}
    </>
  );
}
