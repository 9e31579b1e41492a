import { expect, it } from 'vitest';
import { jiraToMarkdown } from './jira-markup.ts';

it.each([
  ['h2. Steps', '## Steps'],
  ['# one\n#* two', '1. one\n   - two'],
  ['a *bold* {{List<T>}} <b> [site|https://a.example]', 'a **bold** `List<T>` \\<b\\> [site](https://a.example)'],
  ['{code:java}\na * b * c\n{code}', '~~~~~~\na * b * c\n~~~~~~'],
  ['||A||B||\n|1|2|', '|A|B|\n|---|---|\n|1|2|'],
])('turns %j into Markdown', (markup, markdown) => expect(jiraToMarkdown(markup).trim()).toBe(markdown));
