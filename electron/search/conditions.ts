import { attributeNameKey, attributeValueKey } from '#shared/attributes.ts';
import { once } from '#shared/collections.ts';
import type { Condition, Operator } from '#shared/conditions.ts';
import { LIMITS } from '#shared/limits.ts';
import type { SearchRequest } from '#shared/search.ts';
import { compareVersions } from '#shared/value-ranges.ts';
import type { Catalogue } from '../vocabulary/catalogue.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';

const EFFECTS = { met: 1.25, refuted: 0.3 };

interface Truth {
  /** Whether it holds, if whatever the problem does not mention is taken as false. */
  holds: boolean;
  /** It holds by something that the problem shows, not only by what is absent. */
  isShown: boolean;
  /** The problem shows something that rules it out. */
  isRefuted: boolean;
}

function compareValues(attribute: string, held: string, wanted: string): number {
  if (attributeValueKey(held) === attributeValueKey(wanted)) return 0;
  if (/version|release/i.test(attribute)) return compareVersions(held, wanted);
  const difference = Number(held) - Number(wanted);
  return Number.isNaN(difference) ? held.localeCompare(wanted, 'en', { numeric: true }) : difference;
}

function compares(attribute: string, held: string, operator: Operator, wanted: string): boolean {
  const order = compareValues(attribute, held, wanted);
  return { '=': order === 0, '!=': order !== 0, '<': order < 0, '<=': order <= 0, '>': order > 0, '>=': order >= 0 }[
    operator
  ];
}

/** Tells whether the searched problem meets a document's condition. Undefined where it does not show either way. */
export function conditionJudge(catalogue: Catalogue, { text, about, criteria }: SearchRequest) {
  const terms = once(
    () => new Set(wholeTerms([text, about?.title, about?.body].join('\n').slice(0, LIMITS.indexedChars))),
  );
  const facts = criteria.filter(({ mode }) => mode !== 'excluded');

  function evaluateCondition(condition: Condition): Truth {
    if ('text' in condition) {
      const wanted = wholeTerms(condition.text).filter((term) => !isStopWord(term));
      const holds = wanted.length > 0 && wanted.every((term) => terms().has(term));
      return { holds, isShown: holds, isRefuted: false };
    }
    if ('attribute' in condition) {
      const { name, value } = catalogue.translate({ name: condition.attribute, value: condition.value });
      const known = facts.filter((fact) => attributeNameKey(fact.name) === attributeNameKey(name));
      const holds = known.some((fact) => compares(name, fact.value, condition.operator, value));
      return { holds, isShown: holds, isRefuted: known.length > 0 && !holds };
    }
    const parts = condition.of.map(evaluateCondition);
    const some = (what: keyof Truth) => parts.some((part) => part[what]);
    const all = (what: keyof Truth) => parts.every((part) => part[what]);
    if (condition.relation === 'AND')
      return { holds: all('holds'), isShown: all('holds') && some('isShown'), isRefuted: some('isRefuted') };
    if (condition.relation === 'OR')
      return { holds: some('holds'), isShown: some('isShown'), isRefuted: all('isRefuted') };
    return { holds: !some('holds'), isShown: all('isRefuted'), isRefuted: some('isShown') };
  }

  return (condition: Condition | undefined): { isMet: boolean; effect: number } | undefined => {
    const truth = condition && evaluateCondition(condition);
    if (truth?.isRefuted) return { isMet: false, effect: EFFECTS.refuted };
    return truth?.isShown ? { isMet: true, effect: EFFECTS.met } : undefined;
  };
}
