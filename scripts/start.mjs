// Opens the studio in Electron or, where that cannot be done, serves it on loopback.
import { once } from 'node:events';
import { explainFallback, findElectron, openDesktop, openServer } from './launch.mjs';

/** An Electron that fails this soon never showed a window: a library, the display or its sandbox is missing. */
const STARTUP_MS = 5_000;

let isStopping = false;

/** @param {import('node:child_process').ChildProcess} child */
async function exitCodeOf(child) {
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) {
    process.once(signal, () => {
      isStopping = true;
      child.kill(signal);
    });
  }
  const [code] = await once(child, 'exit').catch(() => [1]);
  return isStopping ? 0 : (code ?? 1);
}

/** @param {string} obstacle */
function serveInstead(obstacle) {
  explainFallback(obstacle);
  return exitCodeOf(openServer(process.argv.slice(2)));
}

const found = findElectron();
if ('obstacle' in found) process.exitCode = await serveInstead(found.obstacle);
else {
  const started = Date.now();
  const code = await exitCodeOf(openDesktop(found.electron));
  process.exitCode =
    code !== 0 && Date.now() - started < STARTUP_MS ? await serveInstead('Electron could not start') : code;
}
