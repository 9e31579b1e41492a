// Reloads the renderer in place on each change, and restarts the Node side when its code changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { build, context } from 'esbuild';
import { createServer } from 'vite';
import { describeFallback, findElectron, openDesktop } from '../electron/cli/launch.ts';
import { commandsBundle, nodeBundles } from './node-bundles.mjs';
import { inProject } from './project.mjs';

const API_PORT = '5273';

const found = findElectron(inProject());
if ('obstacle' in found) console.log(describeFallback(found.obstacle));

/** Without Electron, Vite passes API calls on to a served studio, to which this script has signed in. */
const api = { origin: `http://127.0.0.1:${API_PORT}`, cookie: '' };
/** @type {import('vite').ProxyOptions} */
const proxy = {
  target: api.origin,
  changeOrigin: true,
  bypass({ headers }) {
    if (headers.origin === `http://${headers.host}`) headers.origin = api.origin;
    headers.cookie = api.cookie;
  },
};

const vite = await createServer({
  configFile: inProject('vite.config.ts'),
  server: { host: '127.0.0.1', proxy: { '/api/v1/': proxy } },
});
await vite.listen();
const [pageUrl = ''] = vite.resolvedUrls?.local ?? [];

/** @type {import('node:child_process').ChildProcess | undefined} */
let running;

async function startServer() {
  running = spawn(process.execPath, [inProject('dist/cli.cjs'), 'serve', '--json', '--port', API_PORT], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (!running.stdout) return;
  const [line] = await once(createInterface(running.stdout), 'line');
  const signedIn = await fetch(JSON.parse(line).address, { redirect: 'manual' });
  api.cookie = signedIn.headers.get('set-cookie')?.split(';')[0] ?? '';
  console.log(`Support Studio is at ${pageUrl}`);
}

async function stop() {
  if (running?.exitCode !== null) return;
  running.removeAllListeners('exit').kill();
  await once(running, 'exit');
}

async function restart() {
  await stop();
  await build(commandsBundle);
  if ('electron' in found)
    running = openDesktop(found.electron, inProject(), { SUPPORT_STUDIO_DEV_URL: pageUrl }).once('exit', () =>
      process.exit(),
    );
  else await startServer();
}

for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop().then(() => process.exit()));

/** @type {import('esbuild').Plugin} */
const restartOnBuild = {
  name: 'restart',
  setup: (watched) => watched.onEnd(({ errors }) => (errors.length ? undefined : restart())),
};
// The commands are watched with the rest, and built again in their own way before each restart.
const entryPoints = { ...nodeBundles.entryPoints, ...commandsBundle.entryPoints };
await (await context({ ...nodeBundles, entryPoints, plugins: [restartOnBuild] })).watch();
