// The order of the folders. A folder imports only from the lines below its own, types included.
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const ELECTRON = require('./electron/folders.json');
const RENDERER = require('./renderer/folders.json');

// dependency-cruiser never tells swc that a file may hold JSX, and has no option for it.
const swc = require('@swc/core');
const { parseFileSync } = swc;
swc.parseFileSync = (path, options) => parseFileSync(path, { ...options, tsx: path.endsWith('.tsx') });

function keepOrder(top, lines) {
  const folders = readdirSync(join(__dirname, top), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const unplaced = folders.find(({ name }) => name !== 'testing' && name !== 'public' && !lines.flat().includes(name));
  if (unplaced) throw new Error(`Give ${top}/${unplaced.name} its place in ${top}/folders.json.`);
  return lines.flatMap((line, number) =>
    line.map((folder) => ({
      name: `order-of-${top}`,
      severity: 'error',
      from: { path: `^${top}/${folder}/` },
      to: { path: `^${top}/`, pathNot: `^${top}/(${[folder, ...lines.slice(number + 1).flat()].join('|')})/` },
    })),
  );
}

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...keepOrder('electron', ELECTRON),
    ...keepOrder('renderer', RENDERER),
    forbid('no-cycle', {}, { circular: true }),
    forbid(
      'shared-stands-alone',
      { path: '^shared/' },
      { path: '^(electron|renderer)/|node_modules/(react|electron)/' },
    ),
    forbid('renderer-imports-only-shared', { path: '^renderer/' }, { path: '^electron/|node_modules/electron/' }),
    forbid('no-node-in-a-page', { path: '^(renderer|shared)/' }, { dependencyTypes: ['core'] }),
    forbid('node-imports-no-page', { path: '^electron/' }, { path: '^renderer/' }),
    forbid('only-desktop-imports-electron', { pathNot: '^electron/desktop/' }, { path: 'node_modules/electron/' }),
    forbid('only-graph-imports-reactflow', { pathNot: '^renderer/graph/' }, { path: 'node_modules/reactflow/' }),
  ],
  options: {
    // It sees imports of types too, and needs no compiler.
    parser: 'swc',
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.tsx?$|^electron/testing/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
