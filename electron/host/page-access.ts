import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { FileGrant } from '#shared/bridge.ts';
import { type CallOptions, contract, type InputOf, parseInput, parseOperationName } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { type FileUse, replaceFiles } from '#shared/operations/file-fields.ts';
import type { Studio } from '../app/studio.ts';

/** What a page may do with the studio: any operation of the contract, but only on files that its user chose. */
export class PageAccess {
  private readonly grants = new Map<string, { path: string; use: FileUse }>();

  constructor(private readonly studio: Studio) {}

  grant(path: string, use: FileUse): FileGrant {
    const token = randomUUID();
    this.grants.set(token, { path, use });
    return { token, name: basename(path) };
  }

  withdraw(isGone: (path: string) => boolean): void {
    for (const [token, { path }] of this.grants) if (isGone(path)) this.grants.delete(token);
  }

  resolveGrant(token: string, use: FileUse): string {
    const grant = this.grants.get(token);
    if (grant?.use !== use) throw new StudioError('bad-request', 'That file has not been chosen in the studio.');
    return grant.path;
  }

  async call(uncheckedName: unknown, uncheckedInput: unknown, options: CallOptions): Promise<unknown> {
    const name = parseOperationName(uncheckedName);
    const input = parseInput(name, uncheckedInput);
    const withPaths = replaceFiles(contract[name].input, input, (token, use) => this.resolveGrant(token, use));
    return this.studio.call(name, withPaths as InputOf<typeof name>, options);
  }
}
