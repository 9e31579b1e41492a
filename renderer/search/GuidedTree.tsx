import { useMemo, useState } from 'react';
import { attributeKey, attributeLabel, attributeNameKey } from '#shared/attributes.ts';
import type { OfferedValue, SearchResult, SearchTerms } from '#shared/search.ts';
import { TreeView, toggleKey } from '../ui/TreeView.tsx';
import { AttributeText } from './CriteriaList.tsx';
import { formatHits } from './counts.ts';
import type { SearchSession } from './search-session.ts';

interface GuideItem {
  key: string;
  label: string;
  /** Absent for an attribute's heading. */
  choice?: OfferedValue;
  /** The incident has this value, or one below this heading. */
  isOwn: boolean;
  children(): GuideItem[];
}

/** The proposed attribute comes first, then those with values of the incident. */
function listGuideItems({ facets, criteria, next }: SearchResult, suggested: SearchTerms): GuideItem[] {
  const own = new Set(suggested.criteria.map(attributeKey));
  // A second value of a required attribute would widen the search, not narrow it.
  const settled = new Set(criteria.filter(({ mode }) => mode === 'required').map(({ name }) => attributeNameKey(name)));
  const ownFirst = (a: GuideItem, b: GuideItem) =>
    Number(b.key === next) - Number(a.key === next) || Number(b.isOwn) - Number(a.isOwn);
  return facets
    .filter(({ name }) => !settled.has(attributeNameKey(name)))
    .map(({ name, values }) => {
      const children = values
        .map(({ value, ...counted }): GuideItem => {
          const key = attributeKey({ name, value });
          return { key, label: value, choice: { name, value, ...counted }, isOwn: own.has(key), children: () => [] };
        })
        .sort(ownFirst);
      return {
        key: name,
        label: attributeLabel(name),
        isOwn: children.some(({ isOwn }) => isOwn),
        children: () => children,
      };
    })
    .sort(ownFirst);
}

export function GuidedTree({ session }: { session: SearchSession }) {
  const { result, suggested } = session.useStore();
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const [activeKey, setActiveKey] = useState<string>();
  const roots = useMemo(() => (result ? listGuideItems(result, suggested) : []), [result, suggested]);
  const expanded = useMemo(
    () => new Set(roots.map(({ key }) => key).filter((key) => (key === result?.next) !== flipped.has(key))),
    [roots, result, flipped],
  );

  function onChoose({ choice }: GuideItem): void {
    if (!choice) return;
    session.setMode(choice, 'required');
    setFlipped(new Set());
  }

  return (
    <div className="column">
      <h3 className="pane-title">Narrow by</h3>
      {result && roots.length === 0 && (
        <p className="muted small search-hint">These results have no further attributes.</p>
      )}
      {roots.length > 0 && (
        <TreeView
          label="Guided navigation"
          roots={roots}
          expanded={expanded}
          onToggle={({ key }) => setFlipped(toggleKey(flipped, key))}
          activeKey={activeKey}
          onActivate={({ key }) => setActiveKey(key)}
          onChoose={onChoose}
        >
          {({ key, label, choice, isOwn }) => (
            <>
              <span className={`row grow guide-label ${choice && isOwn ? 'matched-label' : ''}`} title={label}>
                <AttributeText value={label} />
                {isOwn && (
                  <span className="own-mark" role="img" aria-label="in this incident" title="In this incident" />
                )}
              </span>
              <span className="count">
                {choice ? formatHits(choice.count, choice.atLeast) : key === result?.next && 'narrows best'}
              </span>
            </>
          )}
        </TreeView>
      )}
    </div>
  );
}
