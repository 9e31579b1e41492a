// Prints the commands, flags, routes and fields of this checkout, or of the one that is named.
// Kept in electron/testing/releases/VERSION.jsonl, they are what the tests hold every later version to.
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installationAt } from '../electron/host/installation.ts';
import { describeInterface, writeInterface } from '../electron/testing/releases/public-interface.ts';
import { inProject } from './project.mjs';

const checkout = resolve(process.argv[2] ?? inProject());
const load = (path: string) => import(pathToFileURL(join(checkout, path)).href);

const installation = installationAt(join(checkout, 'dist'));
const { buildProgram } = await load('electron/cli/program.ts');
const { describeApi } = await load('electron/server/openapi.ts');
const { contract } = await load('shared/contract.ts');

const version = {
  program: buildProgram(installation),
  contract,
  api: describeApi(installation),
  assets: installation.assets,
};
process.stdout.write(writeInterface(describeInterface(version)));
