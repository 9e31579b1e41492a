import { RE2JS } from 're2js';
import type { PatternEngine } from '../log/line-patterns.ts';

export const RE2_ENGINE: PatternEngine = {
  compileLine(source) {
    const compiled = RE2JS.compile(source);
    return {
      groupNumbers: new Map(Object.entries(compiled.namedGroups())),
      match(line) {
        const matcher = compiled.matcher(line);
        if (!matcher.lookingAt()) return null;
        return Array.from({ length: matcher.groupCount() + 1 }, (_, number) => matcher.group(number));
      },
    };
  },
  compileSearch(source) {
    const compiled = RE2JS.compile(source, RE2JS.CASE_INSENSITIVE);
    return { test: (text) => compiled.matcher(text).find() };
  },
};
