import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import type { FileGrant } from '#shared/bridge.ts';
import { type CallOptions, type InputOf, parseInput, parseOperationName } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Studio } from '../app/studio.ts';

type Use = 'read' | 'write';

/** The fields in which any operation's input names files. */
interface FileFields {
  paths?: string[];
  baseline?: string[];
  files?: Record<string, string>;
  target?: string;
}

/** What a page may do with the studio: any operation of the contract, but only on files that its user chose. */
export class PageAccess {
  private readonly grants = new Map<string, { path: string; use: Use }>();

  constructor(private readonly studio: Studio) {}

  grant(path: string, use: Use): FileGrant {
    const token = randomUUID();
    this.grants.set(token, { path, use });
    return { token, name: basename(path) };
  }

  withdraw(isGone: (path: string) => boolean): void {
    for (const [token, { path }] of this.grants) if (isGone(path)) this.grants.delete(token);
  }

  pathOf(token: string, use: Use): string {
    const grant = this.grants.get(token);
    if (grant?.use !== use) throw new StudioError('bad-request', 'That file has not been chosen in the studio.');
    return grant.path;
  }

  async call(uncheckedName: unknown, uncheckedInput: unknown, options: CallOptions): Promise<unknown> {
    const name = parseOperationName(uncheckedName);
    const input = parseInput(name, uncheckedInput);
    return this.studio.call(name, { ...input, ...this.pathsFor(input as FileFields) } as InputOf<typeof name>, options);
  }

  /** Swaps each grant for the path that it stands for. */
  pathsFor({ paths, baseline, files, target }: FileFields): FileFields {
    const toRead = (token: string) => this.pathOf(token, 'read');
    return {
      ...(paths && { paths: paths.map(toRead) }),
      ...(Array.isArray(baseline) && { baseline: baseline.map(toRead) }),
      ...(files && {
        files: Object.fromEntries(Object.entries(files).map(([use, token]) => [use, token && toRead(token)])),
      }),
      ...(target && { target: this.pathOf(target, 'write') }),
    };
  }
}
