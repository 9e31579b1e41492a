import { realpath, stat } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import type { CimClass } from '#shared/cim.ts';
import type { CallOptions } from '#shared/contract.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { unpack } from '../../intake/archives.ts';
import { describeFileError, type InputFile, listFiles } from '../../intake/files.ts';
import { withScratchFolder } from '../../intake/scratch.ts';
import { openTextFile } from '../../intake/text-file.ts';
import { readXml } from '../../intake/xml.ts';
import { ClassRepository, lookupIn } from './class-repository.ts';
import { isSameName } from './instances.ts';
import { type MofFile, parseMof } from './mof.ts';
import { isCimXml, readContent } from './read-xml.ts';

/** In a folder or an archive, other files are passed over. */
const DEFINITION_FILE = /\.(mof|mfl|xml)$/i;

async function readDefinitions(file: InputFile, isChosen: boolean): Promise<MofFile> {
  try {
    const text = await openTextFile(file);
    if (!text) throw new Error('This is neither MOF nor CIM-XML.');
    if (isCimXml(text.head)) {
      const { roots, damage } = await readXml(text);
      if (damage) throw new Error(damage);
      return { classes: readContent(roots).classes.filter(({ name }) => name), includes: [] };
    }
    return isChosen || !/\.xml$/i.test(file.name) ? parseMof(await text.text()) : { classes: [], includes: [] };
  } catch (error) {
    throw new StudioError(
      reportError(error).code === 'limit' ? 'limit' : 'bad-input',
      `${file.name}: ${describeFileError(error)}`,
    );
  }
}

/** A file that was chosen by itself brings in what it includes, from its own folder and below. */
async function readWithIncludes(chosen: InputFile): Promise<CimClass[]> {
  const start = await realpath(chosen.path);
  const folder = dirname(start);
  const files = new Map([[start, chosen]]);
  const classes: CimClass[][] = [];
  for (const [path, file] of files) {
    const read = await readDefinitions(file, true);
    classes.push(read.classes);
    for (const include of read.includes) {
      const included = await realpath(join(dirname(path), include.replaceAll('\\', '/'))).catch(() => '');
      if (!included.startsWith(folder + sep))
        throw new StudioError(
          'bad-input',
          `${file.name}: it includes ${include}, which is not in its folder. Load the folder or the archive that holds both.`,
        );
      if (!files.has(included))
        files.set(included, { name: relative(folder, included), path: included, bytes: (await stat(included)).size });
    }
  }
  return classes.flat();
}

export async function readClasses(paths: string[], { signal, onProgress }: CallOptions): Promise<CimClass[]> {
  const { files } = await listFiles(paths, LIMITS.filesPerIncident);
  const found: CimClass[][] = [];
  await withScratchFolder(async (scratch) => {
    for (const [index, given] of files.entries())
      for await (const item of unpack(given, { scratch, signal })) {
        const problem =
          item.kind === 'refused' ? `${item.name}: ${item.reason}` : item.damage && `${item.file.name}: ${item.damage}`;
        if (problem) throw new StudioError('bad-input', problem);
        if (item.kind !== 'file') continue;
        signal?.throwIfAborted();
        onProgress?.({ label: item.file.name, fraction: index / files.length });
        if (item.file === given && !given.withinFolder) found.push(await readWithIncludes(given));
        else if (DEFINITION_FILE.test(item.file.name)) found.push((await readDefinitions(item.file, false)).classes);
      }
  });
  const classes = found.flat();
  if (classes.length === 0)
    throw new StudioError('bad-input', `${files[0]?.name ?? paths[0]}: There is no class in it.`);
  const repository = new ClassRepository(lookupIn(classes));
  const circular = classes.find(({ name }) => repository.get(name)?.ancestors.some((one) => isSameName(one, name)));
  if (circular) throw new StudioError('bad-input', `The class ${circular.name} inherits from itself.`);
  return classes;
}
