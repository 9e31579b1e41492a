// Builds this system's installers into release/. Arguments name other targets, such as `dir`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, Platform } from 'electron-builder';
import { parse } from 'yaml';
import { inProject } from './project.mjs';

/** Electron's own variable for a build that is used in place of its download. */
const electronDist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
const FIRST_WITH_FILE_PROTOCOL_FUSE = 29;

function otherElectron() {
  if (!electronDist) return {};
  const electronVersion = readFileSync(join(electronDist, 'version'), 'utf8').trim().replace(/^v/, '');
  const lacksFuse = Number.parseInt(electronVersion, 10) < FIRST_WITH_FILE_PROTOCOL_FUSE;
  return { electronDist, electronVersion, lacksFuse };
}

const config = parse(readFileSync(inProject('scripts/packaging.yml'), 'utf8'));
const { lacksFuse, ...electron } = otherElectron();
if (lacksFuse) delete config.electronFuses.grantFileProtocolExtraPrivileges;
const targets = process.argv.slice(2);
await build({
  projectDir: inProject(),
  targets: Platform.current().createTarget(targets.length ? targets : null),
  config: { ...config, ...electron },
  publish: 'never',
});
