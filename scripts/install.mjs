// Installs the locked dependencies unless they are there already. It can use nothing but Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { inProject } from './project.mjs';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Support Studio needs Node 20.19 or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}

const stamp = inProject('node_modules/.installed-lock');
const lock = createHash('sha256')
  .update(readFileSync(inProject('package-lock.json')))
  .digest('hex');
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
  // No dependency needs an install script: each ships its binaries, and Electron fetches its own at first run.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(command, { cwd: inProject(), stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, lock);
}
