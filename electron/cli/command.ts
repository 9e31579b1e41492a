import { type Command, InvalidArgumentError, Option } from 'commander';
import { ROLES } from '#shared/roles.ts';
import { openStudio, type Studio } from '../app/studio.ts';
import type { Installation } from '../host/installation.ts';
import { defaultWorkspaceFolder } from '../store/workspace-folder.ts';
import { print, printJson, warn } from './terminal.ts';

export interface CommonOptions {
  workspace?: string;
  json?: boolean;
}

export interface CommandLine {
  program: Command;
  installation: Installation;
}

export const resolveWorkspaceFolder = ({ workspace }: CommonOptions): string => workspace ?? defaultWorkspaceFolder();

/** Runs `work` on the workspace that the options name. */
export async function withStudio(
  command: Command,
  { installation }: CommandLine,
  work: (studio: Studio) => Promise<void>,
): Promise<void> {
  const studio = openStudio({
    workspace: resolveWorkspaceFolder(command.optsWithGlobals()),
    assets: installation.assets,
  });
  try {
    await work(studio);
    for (const notice of await studio.call('workspace.notices', {})) warn(notice);
  } finally {
    await studio.close();
  }
}

export function printResult<Result>(command: Command, result: Result, describe: (result: Result) => string[]): void {
  if (command.optsWithGlobals<CommonOptions>().json) printJson(result ?? null, 2);
  else print(describe(result).join('\n'));
}

/** Makes a command's action: `run` gets the studio and the arguments, and its result is printed as JSON or in words. */
export function printing<Args extends unknown[], Result>(
  line: CommandLine,
  run: (studio: Studio, ...args: Args) => Promise<Result>,
  describe: (result: Result) => string[],
) {
  return function (this: Command, ...args: unknown[]): Promise<void> {
    return withStudio(this, line, async (studio) => printResult(this, await run(studio, ...(args as Args)), describe));
  };
}

/** Describes a list with one line for each item, or with `none` if it is empty. */
export const linesOr =
  <Item>(none: string, describe: (item: Item) => string) =>
  (items: Item[]): string[] =>
    items.length ? items.map(describe) : [none];

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export const encodingOption = () =>
  new Option('--encoding <name>', 'for files that do not mark their own, such as windows-1251');
export const limitOption = () => new Option('--limit <n>', 'the most hits to list').argParser(wholeNumber).default(20);
export const roleOption = () => new Option('--role <role>', 'act in this role').choices(ROLES).default('engineer');
export const customerOption = () => new Option('--customer <name>', 'whose key user or end user to be');
