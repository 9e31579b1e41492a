import { Plus } from 'lucide-react';
import { useState } from 'react';
import { attributeKey, attributeLabel } from '#shared/attributes.ts';
import type { Count, Criterion, CriterionMode } from '#shared/search.ts';
import { formatCount } from '#shared/wording.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { formatHits } from './counts.ts';
import type { SearchSession } from './search-session.ts';
import { ValueHelpDialog } from './ValueHelpDialog.tsx';

const MODES: { mode: CriterionMode; short: string; label: string }[] = [
  { mode: 'required', short: 'must', label: 'Must have it' },
  { mode: 'preferred', short: 'prefer', label: 'Rank higher with it' },
  { mode: 'excluded', short: 'not', label: 'Must not have it' },
];

function CriterionRow({ criterion, count, session }: { criterion: Criterion; count?: Count; session: SearchSession }) {
  const { name, value, mode } = criterion;
  const items = MODES.map((choice) => ({
    label: choice.label,
    checked: choice.mode === mode,
    onSelect: () => session.setMode(criterion, choice.mode),
  }));
  const short = MODES.find((choice) => choice.mode === mode)?.short;
  return (
    <li className="criterion">
      <label className="row grow" title={`${attributeLabel(name)}: ${value}`}>
        <input
          type="checkbox"
          checked={mode !== 'off'}
          onChange={({ target }) => session.setMode(criterion, target.checked ? 'required' : 'off')}
        />
        <span className="criterion-name truncate muted">{attributeLabel(name)}</span> <AttributeText value={value} />
      </label>
      {short && (
        <Menu items={items}>
          <button type="button" className="criterion-mode" aria-label={`${short}: how ${value} counts`}>
            {short}
          </button>
        </Menu>
      )}
      <span className="count" title="Hits with this value alone">
        {count && formatHits(count.count, count.atLeast)}
      </span>
    </li>
  );
}

/** A dotted name is cut at its start, since its end says most. */
export function AttributeText({ value }: { value: string }) {
  const isDotted = /^[\w$]+(\.[\w$<>]+){2,}$/.test(value);
  return <span className={`truncate ${isDotted ? 'cut-at-start' : ''}`}>{value}</span>;
}

export function CriteriaList({ session }: { session: SearchSession }) {
  const { terms, about, result } = session.useStore();
  const [isAdding, setIsAdding] = useState(false);
  const counts = new Map(result?.criteria.map((criterion) => [attributeKey(criterion), criterion]));
  const isIdle = (criterion: Criterion) =>
    Number(criterion.mode === 'off' && counts.get(attributeKey(criterion))?.count === 0);
  return (
    <div className="column">
      <div className="pane-title">
        <h3>Attributes</h3>
        <IconButton icon={Plus} label="Add an attribute" onClick={() => setIsAdding(true)} />
        <span className="count grow criteria-hits">Hits</span>
      </div>
      {isAdding && <ValueHelpDialog session={session} onClose={() => setIsAdding(false)} />}
      {!about && terms.criteria.length === 0 && (
        <p className="muted small search-hint">Choose values on the right to narrow the results.</p>
      )}
      <ul className="scroll" aria-label="Search attributes">
        {about && (
          <li className="criterion">
            <label className="row grow">
              <input
                type="checkbox"
                checked={terms.onlySimilar}
                onChange={({ target }) => session.edit({ onlySimilar: target.checked })}
              />
              <span className="truncate">Similar wording only</span>
            </label>
            <span className="count">{result && formatCount(result.similar)}</span>
          </li>
        )}
        {[...terms.criteria]
          .sort((a, b) => isIdle(a) - isIdle(b))
          .map((criterion) => (
            <CriterionRow
              key={attributeKey(criterion)}
              criterion={criterion}
              count={counts.get(attributeKey(criterion))}
              session={session}
            />
          ))}
      </ul>
    </div>
  );
}
