// Builds dist/. With --if-stale, only when a source file is newer than the last build.
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { nodeBundles } from './node-bundles.mjs';
import { inProject } from './project.mjs';

const stamp = inProject('dist/.built');

/** @param {string} path */
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function isStale() {
  const sources = ['electron', 'renderer', 'shared', 'scripts'].flatMap((folder) =>
    readdirSync(inProject(folder), { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const built = modified(stamp);
  return [...sources, 'assets/formats/compiled.json', 'package-lock.json', 'vite.config.ts'].some(
    (path) => modified(inProject(path)) > built,
  );
}

if (!process.argv.includes('--if-stale') || isStale()) {
  const [esbuild, vite] = await Promise.all([import('esbuild'), import('vite')]);
  rmSync(inProject('dist'), { recursive: true, force: true });
  await Promise.all([
    esbuild.build(nodeBundles),
    vite.build({ configFile: inProject('vite.config.ts'), logLevel: 'warn' }),
  ]);
  writeFileSync(stamp, '');
}
