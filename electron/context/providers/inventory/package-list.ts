import { asDisplayed } from '../../../intake/copied-text.ts';
import type { ContextProvider } from '../../provider.ts';
import { collectInventory, type Package } from './packages.ts';

const ARCHITECTURE = '(?:x86_64|noarch|i[3-6]86|aarch64|ppc64le|s390x|armv7hl)';
const LINE_FORMATS = [
  /^(?<state>[uihrp][ncHUFWti]R?)\s+(?<name>[a-z\d][\w.+-]*)(?::\w+)?\s+(?<version>\d\S*)\s/, // dpkg -l
  /^(?<name>[a-z\d][\w.+-]*)\/[a-z,]\S* (?<version>\d\S*) [a-z\d]+ \[/, // apt list --installed
  new RegExp(String.raw`^(?<name>[\w.+-]+)-(?<version>[\w.~^+:]+-[\w.~^+]+)\.${ARCHITECTURE}(?:\s|$)`), // rpm -qa
  /^(?<name>gpg-pubkey)-(?<version>\w+-\w+)/,
  new RegExp(String.raw`^(?<name>[\w.+-]+)\.${ARCHITECTURE}\s+(?<version>\d\S*)\s+\S+\s*$`), // dnf list installed
  /^(?<name>[a-z\d][a-z\d.+-]+)(?::\w+)?\t(?<version>\d[\w.:~+]*[.-][\w.:~+-]+)$/, // dpkg-query -W
];
const BROKEN_STATES: Record<string, string> = {
  H: 'half installed',
  U: 'unpacked but not configured',
  F: 'half configured',
};

function packagesIn(text: string): (Package & { state: string; line: number })[] {
  return asDisplayed(text)
    .split('\n')
    .flatMap((line, index) => {
      const {
        name,
        version,
        state = 'ii',
      } = LINE_FORMATS.map((format) => format.exec(line.slice(0, 300).trimStart())?.groups).find(Boolean) ?? {};
      return name ? [{ ref: `${name} ${version}`, name, version, state, line: index + 1 }] : [];
    });
}

export const packageListProvider: ContextProvider = {
  name: 'package-list',
  label: 'Installed packages',

  detects({ head }) {
    const lines = head.split('\n', 200).filter((line) => line.trim());
    return (
      head.startsWith('Desired=Unknown/Install') ||
      (lines.length > 0 && packagesIn(lines.join('\n')).length > lines.length * 0.6)
    );
  },

  async read(file, collector) {
    const listed = packagesIn(await file.text());
    // dpkg also lists packages of which nothing, or only the configuration, is left.
    const installed = listed.filter(({ state }) => !'nc'.includes(state.charAt(1)));
    const nodes = collectInventory(collector, { packages: installed });
    for (const { ref, name, state, line } of installed) {
      const problem = BROKEN_STATES[state.charAt(1)];
      if (problem)
        collector.finding({
          severity: 'error',
          message: `Package ${name} is ${problem}`,
          nodeId: nodes.get(ref) ?? '',
          line,
        });
    }
    return { records: listed.length };
  },
};
