// Builds dist/. With --if-stale, only when a source file is newer than the last build.
import { execFile } from 'node:child_process';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { commandsBundle, nodeBundles } from './node-bundles.mjs';
import { inProject } from './project.mjs';

const stamp = inProject('dist/.built');

/** @param {string} path */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} folder */
const listFiles = (folder) => readdirSync(inProject(folder), { recursive: true }).map((name) => `${folder}/${name}`);

/** @param {string} made @param {string[]} sources */
function isBehind(made, sources) {
  const time = modified(made);
  return sources.some((path) => modified(inProject(path)) > time);
}

function isStale() {
  const sources = ['electron', 'renderer', 'shared', 'scripts'].flatMap(listFiles);
  return isBehind(stamp, [...sources, 'assets/formats/compiled.json', 'package-lock.json', 'vite.config.ts']);
}

/** It takes longer than the rest of the build, so it runs beside that, and only when the contract may have changed. */
async function writeAnswerSchemas() {
  const script = 'scripts/answer-schemas.mjs';
  if (isBehind(inProject('assets/schemas/answers.json'), [...listFiles('shared'), script, 'package-lock.json']))
    await promisify(execFile)(process.execPath, [inProject(script)]);
}

async function bundle() {
  const [esbuild, vite] = await Promise.all([import('esbuild'), import('vite')]);
  rmSync(inProject('dist'), { recursive: true, force: true });
  await Promise.all([
    esbuild.build(nodeBundles),
    esbuild.build(commandsBundle),
    vite.build({ configFile: inProject('vite.config.ts'), logLevel: 'warn' }),
  ]);
  writeFileSync(stamp, '');
}

const isBundleWanted = !process.argv.includes('--if-stale') || isStale();
await Promise.all([writeAnswerSchemas(), isBundleWanted && bundle()]);
