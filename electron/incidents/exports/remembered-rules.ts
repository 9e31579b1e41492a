import { RE2JS } from 're2js';
import { describeError, StudioError } from '#shared/errors.ts';
import { MOST_REDACTION_RULES, type RedactionRule } from '#shared/redaction.ts';
import { findRanges, type Range } from '../../context/extraction/secrets/spans.ts';
import type { Database } from '../../store/database.ts';
import { readSetting, writeSetting } from '../../store/settings.ts';
import { escapePattern } from './known-names.ts';

const SETTING = 'redaction rules';

export const listRules = (db: Database): RedactionRule[] => JSON.parse(readSetting(db, SETTING) ?? '[]');

const isSameRule = (a: RedactionRule, b: RedactionRule) => a.kind === b.kind && a.text === b.text;

function compilePattern(pattern: string): RE2JS {
  try {
    return RE2JS.compile(pattern, RE2JS.MULTILINE);
  } catch (error) {
    throw new StudioError('bad-input', `The pattern cannot be read: ${describeError(error)}.`);
  }
}

export function rememberRule(db: Database, rule: RedactionRule): RedactionRule[] {
  if (rule.kind === 'pattern' && compilePattern(rule.text).matcher('').find())
    throw new StudioError('bad-input', 'The pattern also matches no text at all. Use + in place of *.');
  return db.write(() => {
    const rules = [...listRules(db).filter((other) => !isSameRule(other, rule)), rule];
    if (rules.length > MOST_REDACTION_RULES)
      throw new StudioError(
        'limit',
        `At most ${MOST_REDACTION_RULES} words and patterns are remembered. Remove one first.`,
      );
    writeSetting(db, SETTING, JSON.stringify(rules));
    return rules;
  });
}

export function forgetRule(db: Database, rule: RedactionRule): RedactionRule[] {
  return db.write(() => {
    const before = listRules(db);
    const rules = before.filter((other) => !isSameRule(other, rule));
    if (rules.length === before.length) throw new StudioError('not-found', `No such ${rule.kind} is remembered.`);
    writeSetting(db, SETTING, JSON.stringify(rules));
    return rules;
  });
}

function findPattern(text: string, pattern: RE2JS): Range[] {
  const ranges: Range[] = [];
  for (const matcher = pattern.matcher(text); matcher.find(); )
    ranges.push({ start: matcher.start(), end: matcher.end() });
  return ranges;
}

export function compileRules(rules: RedactionRule[]): (text: string) => Range[] {
  const words = rules
    .filter(({ kind }) => kind === 'word')
    .map(({ text }) => escapePattern(text).replace(/\s+/g, String.raw`\s+`))
    .sort((a, b) => b.length - a.length);
  const anyWord = new RegExp(words.join('|'), 'giu');
  const patterns = rules.filter(({ kind }) => kind === 'pattern').map(({ text }) => compilePattern(text));
  return (text) => [
    ...(words.length ? findRanges(text, anyWord) : []),
    ...patterns.flatMap((pattern) => findPattern(text, pattern)),
  ];
}
