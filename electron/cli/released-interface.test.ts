import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { contract } from '#shared/contract.ts';
import { describeApi } from '../server/openapi.ts';
import { BUILT, PROJECT } from '../testing/fixtures.ts';
import { findBreaks } from '../testing/releases/breaks.ts';
import { describeInterface, readInterface, type Version } from '../testing/releases/public-interface.ts';
import type { Shape } from '../testing/releases/shapes.ts';
import { buildProgram } from './program.ts';

const RELEASES = join(PROJECT, 'electron/testing/releases');
const readRelease = (file: string) => readInterface(readFileSync(join(RELEASES, file), 'utf8'));
const api = describeApi(BUILT);

const describePresent = (changed: Partial<Version> = {}) =>
  describeInterface({ program: buildProgram(BUILT), contract, api, assets: BUILT.assets, ...changed });

test.each(readdirSync(RELEASES).filter((file) => file.endsWith('.jsonl')))(
  'the commands, flags, routes and fields of %s are all still there',
  (file) => expect(findBreaks(readRelease(file), describePresent())).toEqual([]),
);

describe('the comparison with a release', () => {
  const released = readRelease('0.1.0.jsonl');

  function withSearchCommand(change: (search: Command) => unknown) {
    const program = buildProgram(BUILT);
    for (const command of program.commands) if (command.name() === 'search') change(command);
    return describePresent({ program });
  }

  const { input: vote } = contract['ratings.vote'];
  const withVote = (input: z.ZodType) => describePresent({ contract: { ...contract, 'ratings.vote': { input } } });

  function withDraftReply(change: (fields: Record<string, Shape>) => Shape) {
    const present = describePresent();
    present.shapes.DraftReply = change(present.shapes.DraftReply as Record<string, Shape>);
    return present;
  }

  const withoutAttr = (search: Command) =>
    Object.assign(search, { options: search.options.filter(({ long }) => long !== '--attr') });
  const { '/api/v1/logout': _logout, ...otherPaths } = api.paths;

  test.each([
    ['support-studio search is gone', () => withSearchCommand((search) => search.name('find'))],
    ['support-studio search: input.--attr is gone', () => withSearchCommand(withoutAttr)],
    [
      'support-studio search: input.--by is now required',
      () => withSearchCommand((search) => search.addOption(new Option('--by <name>').makeOptionMandatory())),
    ],
    ['POST /api/v1/logout is gone', () => describePresent({ api: { paths: otherPaths } })],
    ['ratings.vote: input.person is gone', () => withVote(vote.omit({ person: true }))],
    ['ratings.vote: input.person is now required', () => withVote(vote.required({ person: true }))],
    ['ratings.vote: input.code can no longer be null', () => withVote(vote.extend({ code: z.string() }))],
    ['incidents.draftReply: answer.markdown is gone', () => withDraftReply(({ markdown, ...others }) => others)],
    [
      'incidents.draftReply: answer.markdown may now be missing',
      () => withDraftReply(({ markdown, ...others }) => ({ ...others, 'markdown?': 'string' })),
    ],
  ])('notices that %s', (expected, describeChanged) => {
    expect(findBreaks(released, describeChanged())).toEqual([expected]);
  });

  test('lets an optional input be added, even one that has required fields', () => {
    const added = z.object({ reason: z.string() }).optional();
    expect(findBreaks(released, withVote(vote.extend({ added })))).toEqual([]);
  });
});
