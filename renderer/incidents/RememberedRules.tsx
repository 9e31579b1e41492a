import { X } from 'lucide-react';
import { type FormEvent, useState } from 'react';
import { describeError } from '#shared/errors.ts';
import type { RedactionRule } from '#shared/redaction.ts';
import { shorten } from '#shared/wording.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Check } from '../ui/Check.tsx';

interface RememberedRulesProps {
  rules: RedactionRule[];
  /** If it fails, the form shows why. */
  onRemember(rule: RedactionRule): Promise<unknown>;
  onForget(rule: RedactionRule): void;
}

export function RememberedRules({ rules, onRemember, onForget }: RememberedRulesProps) {
  const [text, setText] = useState('');
  const [isPattern, setIsPattern] = useState(false);
  const [problem, setProblem] = useState('');
  function submit(event: FormEvent): void {
    event.preventDefault();
    setProblem('');
    onRemember({ kind: isPattern ? 'pattern' : 'word', text }).then(
      () => setText(''),
      (error: unknown) => setProblem(describeError(error)),
    );
  }

  return (
    <section className="stack" aria-label="Also redact">
      <h3>Also redact, in every export</h3>
      <form className="row" onSubmit={submit}>
        <input
          className="grow"
          aria-label="Word or pattern"
          placeholder={isPattern ? String.raw`ORD-\d+` : 'A word or a name'}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <Check checked={isPattern} onChange={setIsPattern}>
          Regular expression
        </Check>
        <Button type="submit" disabled={text.trim().length < 2}>
          Add
        </Button>
      </form>
      {problem && (
        <p className="wrap small strong" role="alert">
          {problem}
        </p>
      )}
      <ul className="plain-list">
        {rules.map((rule) => (
          <li key={`${rule.kind} ${rule.text}`} className="row">
            <span className="grow export-excerpt">{shorten(rule.text, 120)}</span>
            <span className="muted small">{rule.kind}</span>
            <IconButton icon={X} label={`Forget ${shorten(rule.text, 80)}`} onClick={() => onForget(rule)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
