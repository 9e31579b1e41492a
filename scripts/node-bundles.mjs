import { readFileSync, writeFileSync } from 'node:fs';
import Module from 'node:module';
import { Script } from 'node:vm';
import { inProject } from './project.mjs';

/**
 * Stores the compiled code with which electron/cli/start.ts runs the commands.
 * @type {import('esbuild').Plugin}
 */
const codeCache = {
  name: 'code-cache',
  setup(build) {
    build.onEnd(({ errors }) => {
      if (errors.length > 0) return;
      const bundle = inProject('dist/commands.cjs');
      const script = new Script(Module.wrap(readFileSync(bundle, 'utf8')), { filename: bundle });
      writeFileSync(`${bundle}.cache`, script.createCachedData());
    });
  },
};

/**
 * CommonJS for Node 18, so that the same bundles run in Node and in every Electron from 25 on.
 * @type {import('esbuild').BuildOptions}
 */
export const nodeBundles = {
  absWorkingDir: inProject(),
  entryPoints: {
    cli: 'electron/cli/start.ts',
    worker: 'electron/host/worker.ts',
    'log-summary-thread': 'electron/context/providers/log/log-summary-thread.ts',
    'seven-zip-thread': 'electron/intake/archives/seven-zip-thread.cjs',
    desktop: 'electron/desktop/main.ts',
    preload: 'electron/desktop/preload/preload.ts',
  },
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  define: { 'import.meta.dirname': '__dirname' },
  // jsonc-parser's CommonJS build hides its imports from bundlers.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  external: [
    'electron',
    '@photostructure/sqlite',
    '@napi-rs/keyring',
    'unpdf',
    '7z-wasm',
    'tesseract.js',
    '@opensearch-project/opensearch',
    '@peculiar/x509',
    'reflect-metadata',
  ],
  sourcemap: true,
  logLevel: 'warning',
};

/**
 * The commands run from a cache, and such code cannot call import(). They use require() instead, with which Node 20.19
 * also loads ES modules. An older Electron does not, so the other bundles keep import().
 * @type {import('esbuild').BuildOptions}
 */
export const commandsBundle = {
  ...nodeBundles,
  entryPoints: { commands: 'electron/cli/main.ts' },
  supported: { 'dynamic-import': false },
  plugins: [codeCache],
};
