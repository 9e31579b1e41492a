import type * as z from 'zod';
import type { loginSchema, User } from '#shared/access.ts';
import { type FileGrant, MENU_COMMANDS, type MenuCommand, type Outcome, unwrap } from '#shared/bridge.ts';
import type { CallOptions, OperationName, OutputOf, Progress } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Connection } from './connection.ts';
import { useSignedOut } from './viewer.ts';

const API = '/api/v1';
const UNREACHABLE = 'The studio’s server does not answer. Start it again and open the address that it prints.';

/** A hub's rate limit is waited out, as when a folder of many files is uploaded. */
const LONGEST_PAUSE_SECONDS = 10;

type NamedFile = [name: string, file: File];

async function request(path: string, init: RequestInit): Promise<Response> {
  const response = await fetch(`${API}/${path}`, init).catch((error: unknown) => {
    throw init.signal?.aborted ? error : new StudioError('internal', UNREACHABLE);
  });
  const pause = response.status === 429 && Number(response.headers.get('retry-after'));
  if (pause && pause <= LONGEST_PAUSE_SECONDS) {
    await new Promise((resolve) => setTimeout(resolve, 1000 * pause));
    return request(path, init);
  }
  if (response.status === 401 && path !== 'login' && response.headers.has('www-authenticate'))
    useSignedOut.setState(true);
  if (!response.headers.get('content-type')?.includes('json')) throw new StudioError('internal', await response.text());
  return response;
}

const requestGrant = async (path: string, name: string, init: RequestInit): Promise<FileGrant> =>
  unwrap(await (await request(`${path}?name=${encodeURIComponent(name)}`, init)).json());

async function call<Name extends OperationName>(name: Name, input: unknown, { signal, onProgress }: CallOptions = {}) {
  const headers = { 'Content-Type': 'application/json', Accept: 'application/x-ndjson' };
  const { body } = await request(name, { method: 'POST', headers, body: JSON.stringify(input), signal });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const [first, ...rest] = chunk.value.split('\n');
    const lines = [unfinished + first, ...rest];
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const event: { progress: Progress } | Outcome = JSON.parse(line);
      if (!('progress' in event)) return unwrap(event) as OutputOf<Name>;
      onProgress?.(event.progress);
    }
  }
  // A request that was refused before it ran is answered with one JSON document.
  if (unfinished) return unwrap(JSON.parse(unfinished)) as OutputOf<Name>;
  throw new StudioError('internal', UNREACHABLE);
}

/** Gives one grant for each file or folder at the top. */
async function upload(files: NamedFile[]): Promise<FileGrant[]> {
  const batch = crypto.randomUUID();
  const grants = new Map<string, FileGrant>();
  for (const [name, body] of files) {
    const grant = await requestGrant(`uploads/${batch}`, name, { method: 'PUT', body });
    grants.set(grant.name, grant);
  }
  return [...grants.values()];
}

async function listFilesBelow(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const child of entries) files.push(...(await listFilesBelow(child)));
  }
}

export const signIn = async (login: z.input<typeof loginSchema>): Promise<User> =>
  unwrap(await (await request('login', { method: 'POST', body: JSON.stringify(login) })).json());

export async function signOut(): Promise<void> {
  await request('logout', { method: 'POST' });
  location.reload();
}

export const browserConnection: Connection = {
  isDesktop: false,
  call,

  async chooseFiles(folder) {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      multiple: true,
      webkitdirectory: folder,
    });
    await new Promise((resolve) => {
      for (const ending of ['change', 'cancel']) input.addEventListener(ending, resolve);
      input.click();
    });
    return upload([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]));
  },

  async takeDropped({ items }) {
    const dropped = [...items].map((item): Promise<NamedFile[]> | NamedFile[] => {
      const entry = item.webkitGetAsEntry();
      if (entry?.isDirectory) return listFilesBelow(entry);
      const file = item.getAsFile();
      return file ? [[file.name, file]] : [];
    });
    return upload((await Promise.all(dropped)).flat());
  },

  async saveFile(name, write) {
    const { token } = await requestGrant('downloads', name, { method: 'POST' });
    await write(token);
    Object.assign(document.createElement('a'), { href: `${API}/downloads/${token}`, download: '' }).click();
    return true;
  },

  onOpened: () => () => {},

  onMenu(listener) {
    function onKeyDown(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
      const [command] = Object.entries(MENU_COMMANDS).find(([, { key }]) => key === event.key.toUpperCase()) ?? [];
      if (!command) return;
      event.preventDefault();
      listener(command as MenuCommand);
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  },
};
