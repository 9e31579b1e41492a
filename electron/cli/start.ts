#!/usr/bin/env node
// Runs the bundle of main.ts with the code that V8 compiled from it during the build, which spares a quarter of a
// short command's time. Another version of Node rejects that code, and compiles the bundle as usual.
import { existsSync, readFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundle = join(__dirname, 'commands.cjs');
const cache = `${bundle}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(Module.wrap(readFileSync(bundle, 'utf8')), { filename: bundle, cachedData });
script.runInThisContext()(exports, require, module, bundle, __dirname);
