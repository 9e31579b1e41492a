import { createReadStream, createWriteStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { LRUCache } from 'lru-cache';
import type { Handlers, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { providersIn } from '../context/providers/workspace-providers.ts';
import { readAttachment } from '../context/read-attachment.ts';
import { indexDocument } from '../intake/documents/document-lines.ts';
import { detectDocument } from '../intake/documents/formats.ts';
import { indexLines, type LineIndex } from '../intake/line-index.ts';
import { pictureDataUrl } from '../intake/pictures.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import { writeWhole } from '../intake/write-whole.ts';
import type { Workspace } from '../store/workspace.ts';
import { attach } from './attach.ts';
import {
  type AttachmentRef,
  replaceReading,
  requireOriginal,
  setAttachmentDeleted,
  setAttachmentTimeZone,
} from './attachment-store.ts';
import { attachBaseline, setBaseline } from './baseline.ts';
import { changeModel } from './model-store.ts';
import { rereadAll } from './reread.ts';

export function attachmentHandlers(workspace: Workspace): Handlers<OperationsOf<'attachments'>> {
  const { db, originals } = workspace;
  const lineIndexes = new LRUCache<string, Promise<LineIndex>>({ max: 20 });
  /** These hold their whole text, so few are kept. */
  const documentIndexes = new LRUCache<string, Promise<LineIndex>>({ max: 3 });

  function locateOriginal(reference: AttachmentRef) {
    const original = requireOriginal(db, reference);
    return { ...original, path: originals.pathOf(original.sha256) };
  }

  async function openLineIndex(reference: AttachmentRef): Promise<LineIndex> {
    const file = locateOriginal(reference);
    const { name, path, encoding } = file;
    const format = await detectDocument(file);
    if (format) {
      const index = documentIndexes.get(path) ?? indexDocument(file, format);
      documentIndexes.set(path, index);
      return index;
    }
    if (!encoding)
      throw new StudioError('bad-input', `${name} is not text. Save a copy to open it in another program.`);
    const key = `${path} ${encoding}`;
    const index = lineIndexes.get(key) ?? indexLines(path, encoding);
    lineIndexes.set(key, index);
    return index;
  }

  const setDeleted = (reference: AttachmentRef, isDeleted: boolean) =>
    changeModel(db, reference.incidentId, () => setAttachmentDeleted(db, reference, isDeleted));

  return {
    'attachments.add'({ incidentId, paths, isBaseline, ...reading }, options) {
      const add = isBaseline ? attachBaseline : attach;
      return add(workspace, incidentId, paths, { ...reading, ...options });
    },

    'attachments.addText': ({ incidentId, text }, options) =>
      withScratchFolder(async (folder) => {
        const path = join(folder, 'Pasted text.txt');
        await writeFile(path, text);
        await attach(workspace, incidentId, [path], options);
      }),

    async 'attachments.reread'({ provider, encoding, ...reference }, { signal, onProgress }) {
      const file = locateOriginal(reference);
      if (!file.encoding)
        throw new StudioError('bad-input', `${file.name} is not text, so no other format can read it.`);
      const onBytesRead = (bytes: number) => onProgress?.({ label: file.name, fraction: bytes / file.bytes });
      const reading = await readAttachment(file, {
        provider,
        providers: providersIn(db),
        encoding,
        signal,
        onBytesRead,
      });
      changeModel(db, reference.incidentId, () =>
        replaceReading(db, reference.attachmentId, { ...reading, chosenProvider: provider }),
      );
    },

    'attachments.rereadAll': ({ incidentId }, options) => rereadAll(workspace, incidentId, options),

    'attachments.setBaseline': ({ incidentId, attachmentIds, isBaseline }) =>
      setBaseline(db, incidentId, attachmentIds, isBaseline),

    'attachments.delete': (reference) => setDeleted(reference, true),
    'attachments.restore': (reference) => setDeleted(reference, false),
    'attachments.save': ({ target, ...reference }) =>
      writeWhole(target, (path) => pipeline(createReadStream(locateOriginal(reference).path), createWriteStream(path))),

    'attachments.setTimeZone': ({ timeZone, ...reference }) =>
      changeModel(db, reference.incidentId, () => setAttachmentTimeZone(db, reference, timeZone)),

    'attachments.picture': async (reference) => ({ dataUrl: await pictureDataUrl(locateOriginal(reference)) }),

    async 'attachments.find'({ text, after, ...reference }, { signal }) {
      return { line: (await (await openLineIndex(reference)).find(text, after, signal)) ?? null };
    },

    async 'attachments.lines'({ from, count, ...reference }) {
      const index = await openLineIndex(reference);
      return { totalLines: index.totalLines, lines: await index.lines(from, count) };
    },
  };
}
