// Writes the log formats in assets/formats/ as one JSON file, which is bundled, so that no start has to parse YAML.
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { readFormatFiles, withoutSamples } from '../electron/definitions/format-files.ts';
import { inProject } from './project.mjs';

const COMPILED = 'assets/formats/compiled.json';

writeFileSync(inProject(COMPILED), JSON.stringify(withoutSamples(readFormatFiles(inProject('assets/formats')))));
execSync(`npx biome format --write ${COMPILED}`, { cwd: inProject(), stdio: 'inherit' });
