import { type Container, type Exit, type Port, PROBE_KINDS, type Probe } from '../../cluster/resources.ts';
import { type Entry, findEntry, findValue, findWholeValue, readPairs } from './outline.ts';
import { readCount, readTime } from './spellings.ts';

/** From `Liveness: http-get http://:8080/health delay=5s timeout=1s period=10s #success=1 #failure=3`. */
function readProbes(container: Entry): Probe[] {
  return PROBE_KINDS.flatMap((kind) => {
    const text = container.children.find(({ key }) => key.toLowerCase() === kind)?.value;
    if (!text) return [];
    const [method = '', target = ''] = text.split(/\s+/);
    const readSetting = (name: string) => readCount(text.split(`${name}=`).at(-1));
    return {
      kind,
      method,
      port: method === 'exec' ? undefined : /:([\w-]+)/.exec(target)?.[1],
      delaySeconds: readSetting('delay') ?? 0,
      periodSeconds: readSetting('period') ?? 10,
      failures: readSetting('#failure') ?? 3,
    };
  });
}

const readPorts = (text = ''): Port[] =>
  [...text.matchAll(/\b(\d{1,5})\/([A-Z]+)(?: \(([\w-]+)\))?/g)].map(([, number = '', protocol, name]) => ({
    number,
    protocol,
    name,
  }));

function readExit(container: Entry): Exit | undefined {
  const ended = [findEntry(container, 'State'), findEntry(container, 'Last State')].find(
    (state) => state?.value === 'Terminated',
  );
  if (!ended) return undefined;
  return {
    code: Number(findValue(ended, 'Exit Code') ?? 0),
    reason: findValue(ended, 'Reason'),
    message: findWholeValue(ended, 'Message'),
    time: readTime(findValue(ended, 'Finished')),
  };
}

function readContainer(container: Entry, isInit: boolean): Container {
  const stateEntry = findEntry(container, 'State');
  const state = (['waiting', 'running', 'terminated'] as const).find(
    (name) => name === stateEntry?.value.toLowerCase(),
  );
  const ready = findValue(container, 'Ready');
  const variables = Object.entries(readPairs(findEntry(container, 'Environment')));
  return {
    name: container.key,
    line: (stateEntry ?? container).line,
    isInit,
    image: findValue(container, 'Image'),
    ports: readPorts(findValue(container, 'Port') ?? findValue(container, 'Ports')),
    probes: readProbes(container),
    limits: readPairs(findEntry(container, 'Limits')),
    // `<set to the key …>` and `(v1:status.podIP)` say where a value comes from, not what it is.
    env: Object.fromEntries(variables.filter(([, value]) => !/^(?:<set to|\(v1:)/.test(value))),
    state,
    waitingReason: state === 'waiting' ? findValue(stateEntry, 'Reason') : undefined,
    waitingMessage: state === 'waiting' ? findWholeValue(stateEntry, 'Message') : undefined,
    isReady: ready === undefined ? undefined : ready === 'True',
    restarts: readCount(findValue(container, 'Restart Count')),
    exit: readExit(container),
  };
}

export function readDescribedContainers(pod: Entry): Container[] {
  const listNamed = (section: string) => findEntry(pod, section)?.children.filter(({ key }) => key) ?? [];
  return [
    ...listNamed('Init Containers').map((entry) => readContainer(entry, true)),
    ...listNamed('Containers').map((entry) => readContainer(entry, false)),
  ];
}
