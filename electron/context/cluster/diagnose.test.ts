import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  describePod,
  failingLog,
  getDeployments,
  getEndpoints,
  getEvents,
  getNodes,
  getPods,
  lastExit,
  podName,
  probe,
  RUNNING,
  table,
  UNREADY,
  waiting,
} from '../../testing/clusters.ts';
import { analyze, sentences, writeFiles } from '../../testing/fixtures.ts';
import { ContextCollector } from '../collector.ts';
import { buildModel } from '../model/build-model.ts';

const WEB = podName('web');
const DB = podName('db');
const CRASHING = [waiting('CrashLoopBackOff'), lastExit('Error', 1), 'Restart Count: 4'];
const REFUSED = 'query failed: dial tcp 10.96.0.9:8080: connect: connection refused';
const TIMED_OUT = 'query failed: dial tcp 10.96.0.9:8080: i/o timeout';
const DB_POD = describePod('db', { node: 'node-2', address: '10.1.0.6' });
const DB_UP = DB_POD + getEndpoints('db|10.1.0.6:8080|9m');
const WEB_CALLING = describePod('web', { env: 'DB_ADDR: db:8080' });
const REFUSAL = 'Warning|FailedCreate|replicaset/web-6c9d7|Error creating: pods "web-6c9d7-" is forbidden: ';

const pending = (message: string, fields?: string) =>
  describePod('web', {
    node: '<none>',
    status: 'Pending',
    container: [],
    fields,
    events: [`Warning|FailedScheduling|1m|${message}`],
  });
const stuck = (reason: string, ...events: string[]) =>
  describePod('web', { status: 'Pending', container: [waiting(reason)], events });
const probed = (state: string, probes: string[], ...events: string[]) =>
  describePod('web', { container: [state, ...probes], events });
const killed = (probes: string[], said: string, age = '5s') =>
  probed(
    RUNNING,
    probes,
    `Warning|Unhealthy|${age} (x6 over 9m)|Liveness probe failed: ${said}`,
    `Normal|Killing|${age} (x2 over 9m)|Container app failed liveness probe, will be restarted`,
  );
const service = (selector: string, port: string, target: string) =>
  `Name: db\nNamespace: shop\nSelector: ${selector}\nType: ClusterIP\nIP: 10.96.0.9\nPort: <unset>  ${port}\nTargetPort: ${target}\n\n`;
const object = (kind: string, rest: string) =>
  `apiVersion: v1\nkind: ${kind}\nmetadata: { name: data, namespace: shop }\n${rest}\n---\n`;
const claimAndVolume = (volume: string, phase = 'Available') =>
  object(
    'PersistentVolumeClaim',
    'spec: { storageClassName: fast, accessModes: [ReadWriteMany], resources: { requests: { storage: 2Gi } } }\nstatus: { phase: Pending }',
  ) + object('PersistentVolume', `spec: { ${volume} }\nstatus: { phase: ${phase} }`);
const PENDING_CLAIM = table('NAME|STATUS|VOLUME|CAPACITY|ACCESS MODES|STORAGECLASS|AGE', 'data|Pending||||fast|9m');

const diagnose = (state: string, log?: string) => analyze({ 'state.txt': state, ...(log && { 'web.log': log }) });

const FAULTS: [name: string, state: string, first: RegExp, log?: string][] = [
  [
    'a node before the pods on it',
    getNodes('node-1|NotReady|<none>|9d|v1.31.2') + describePod('web', { container: CRASHING }),
    /^Node node-1 is NotReady/,
  ],
  [
    'node pressure',
    object('Node', 'status: { conditions: [{ type: DiskPressure, status: "True" }] }'),
    /^Node data has DiskPressure/,
  ],
  [
    'a silent kubelet',
    describePod('web', { status: 'Pending', container: [], events: ['Normal|Scheduled|2m|Assigned'] }),
    /^The kubelet on node node-1 seems to be down/,
  ],
  [
    'a silent scheduler',
    getNodes('boss|Ready|control-plane|9d|v1.31.2') +
      describePod('web', { node: '<none>', status: 'Pending', container: [] }),
    /^kube-scheduler on node boss seems to be down/,
  ],
  [
    'the leading scheduler',
    getEvents('5m|Normal|LeaderElection|lease/kube-scheduler|boss-2_1f became leader') +
      describePod('web', { node: '<none>', status: 'Pending', container: [] }),
    /on node boss-2/,
  ],
  [
    'DNS before a workload',
    getPods(`${WEB}|0/1|ImagePullBackOff|0|9m`, 'coredns-6c9d7-x2k4p|0/1|CrashLoopBackOff|5|9m'),
    /^Deployment coredns is in CrashLoopBackOff/,
  ],
  [
    'a new fault before an old one',
    getPods('old|0/1|ImagePullBackOff|0|40d', `${WEB}|0/1|CrashLoopBackOff|5|9m`),
    /^Deployment web/,
  ],
  [
    'a quota',
    getDeployments('web|0/1|0|0|9m') + getEvents(`1m|${REFUSAL}exceeded quota: small`),
    /^Deployment web cannot create pods: pods .* exceeded quota: small$/,
  ],
  [
    'a refused rollout',
    getDeployments('web|1/1|0|1|9m') + getEvents(`1m|${REFUSAL}serviceaccount "web" not found`),
    /cannot create pods.*serviceaccount/,
  ],
  [
    'a refusal known by a list of pods',
    getPods(`${DB}|1/1|Running|0|9m`) + getEvents(`1m|${REFUSAL}maximum cpu usage`),
    /^Deployment web cannot create pods/,
  ],
  [
    'a refusal known by a condition',
    object('Deployment', 'status: { conditions: [{ type: ReplicaFailure, status: "True", message: webhook denied }] }'),
    /cannot create pods: webhook denied/,
  ],
  [
    'a quota without an event',
    getDeployments('web|0/1|0|0|9m') +
      table('NAME|AGE|REQUEST|LIMIT', 'small|9m|requests.memory: 1024Mi/1Gi, pods: 2/9|'),
    /exceeded quota small, which has used requests.memory 1024Mi of 1Gi$/,
  ],
  ['a shortage', getDeployments('web|1/3|3|1|9m'), /^Deployment web has 1 of 3 replicas ready/],
  [
    'a replica set alone',
    table('NAME|DESIRED|CURRENT|READY|AGE', 'web-6c9d7|2|2|0|9m'),
    /^ReplicaSet web-6c9d7 has 0 of 2/,
  ],
  [
    'no replicas',
    getDeployments('db|0/0|0|0|9m') + getEndpoints('db|<none>|9m') + WEB_CALLING,
    /^Deployment db is scaled to zero/,
  ],
  [
    'a stuck rollout',
    object(
      'Deployment',
      'status: { conditions: [{ type: Progressing, status: "False", reason: ProgressDeadlineExceeded }] }',
    ),
    /is not Progressing: ProgressDeadlineExceeded/,
  ],
  [
    'a failed job',
    object('Job', 'status: { conditions: [{ type: Failed, status: "True", reason: BackoffLimitExceeded }] }'),
    /^Job data has failed: BackoffLimit/,
  ],
  [
    'a failed job in a table',
    table('NAME|STATUS|COMPLETIONS|DURATION|AGE', 'import|Failed|0/1|2m|9m'),
    /^Job import has failed/,
  ],
  [
    'a degraded operator',
    table('NAME|VERSION|AVAILABLE|PROGRESSING|DEGRADED|SINCE|MESSAGE', 'dns|4.14|True|False|True|9m|no pods'),
    /^ClusterOperator dns is Degraded: no pods/,
  ],
  [
    'a taint',
    pending('0/2 nodes are available: 2 node(s) had untolerated taint {gpu: yes}. preemption: 0/2 nodes'),
    /^Deployment web cannot be scheduled: .*taint \{gpu: yes\}\.$/,
  ],
  [
    'a node selector',
    pending(
      "0/2 nodes are available: 2 node(s) didn't match Pod's node affinity/selector.",
      'Node-Selectors: disk=ssd',
    ),
    /selector is disk=ssd/,
  ],
  ['cordons', pending('0/2 nodes are available: 2 node(s) were unschedulable.'), /Every node is cordoned/],
  [
    'a claim before its pod',
    PENDING_CLAIM + pending('pod has unbound claims', 'Volumes:\n  data:\n    ClaimName: data'),
    /^PersistentVolumeClaim data is unbound \(Pending\), so Deployment web cannot start/,
  ],
  [
    'a missing storage class',
    PENDING_CLAIM + table('NAME|PROVISIONER|AGE', 'slow (default)|disk.example|9d'),
    /storage class "fast" does not exist/,
  ],
  ['another storage class', claimAndVolume('storageClassName: slow'), /has storage class "slow", not "fast"/],
  [
    'a small volume',
    claimAndVolume('storageClassName: fast, capacity: { storage: 900Mi }'),
    /capacity of 900Mi, not 2Gi/,
  ],
  [
    'another access mode',
    claimAndVolume('storageClassName: fast, accessModes: [ReadWriteOnce]'),
    /access mode RWO, not RWX/,
  ],
  ['a taken volume', claimAndVolume('storageClassName: fast', 'Bound'), /already bound/],
  [
    'a mount',
    stuck(
      'ContainerCreating',
      'Warning|FailedMount|1s|Unable to attach or mount volumes',
      'Warning|FailedMount|9s|configmap "site" not found',
    ),
    /cannot mount a volume \(FailedMount\): configmap "site" not found/,
  ],
  [
    'a sandbox',
    stuck('ContainerCreating', 'Warning|FailedCreatePodSandBox|9s|rpc error: code = Unknown desc = no IP left'),
    /cannot start on node node-1 .*: no IP left/,
  ],
  [
    'a missing secret',
    stuck('CreateContainerConfigError', 'Warning|Failed|9s|Error: secret "keys" not found'),
    /is in CreateContainerConfigError: secret "keys" not found/,
  ],
  [
    'an image',
    stuck(
      'ImagePullBackOff',
      'Warning|Failed|1s|Error: ErrImagePull',
      'Warning|Failed|9s|Failed to pull image "a": failed to do request: Head "https://a/v2": no such host',
    ),
    /cannot pull its image: ImagePullBackOff: Failed to pull image "a": no such host/,
  ],
  [
    'a pull secret',
    stuck(
      'ErrImagePull',
      'Warning|FailedToRetrieveImagePullSecret|9s|Unable to retrieve some image pull secrets (hub); it may fail',
    ),
    /pull secrets \(hub\)/,
  ],
  [
    'an init container',
    getPods(`${WEB}|0/1|Init:CrashLoopBackOff|4|9m`),
    /^An init container of Deployment web is in CrashLoopBackOff/,
  ],
  [
    'a waiting init container',
    describePod('web', {
      status: 'Pending',
      container: [waiting('PodInitializing')],
      fields: 'Init Containers:\n  migrate:\n    State: Running',
      events: ['Normal|Scheduled|9m|Assigned'],
    }),
    /waits for init container migrate/,
  ],
  ['an eviction', getPods(`${WEB}|0/1|Evicted|0|9m`), /failed \(Evicted\)/],
  [
    'memory',
    describePod('web', {
      container: [waiting('CrashLoopBackOff'), lastExit('OOMKilled', 137), 'Limits:\n  memory: 64Mi'],
    }),
    /out of memory: .*OOMKilled.*limit is 64Mi/,
  ],
  [
    'memory, between kills',
    describePod('web', { container: [RUNNING, lastExit('OOMKilled', 137), 'Restart Count: 2'] }),
    /restarted 2 times, out of memory/,
  ],
  [
    'a crash, from its log',
    describePod('web', { container: CRASHING }),
    /code 1: its log says: cannot open \/data: Permission denied/,
    `${failingLog('cannot open /data: Permission denied', [58])}2026-03-02T10:04:59Z ERROR giving up\n`,
  ],
  ['restarts', getPods(`${WEB}|1/1|Running|6 (20s ago)|9m`), /was restarted 6 times/],
  [
    'a callee before its crashing caller',
    describePod('web', { container: CRASHING }) + getDeployments('db|0/1|1|0|9m') + getEndpoints('db||9m'),
    /^Deployment db has 0 of 1/,
    failingLog('connect to db:8080: connection refused', [59]),
  ],
  [
    'a dependency before its dependant',
    describePod('api', { container: CRASHING, env: 'DB_HOST: db' }) +
      describePod('db', { container: CRASHING }) +
      getEndpoints('db||9m'),
    /Deployment db/,
  ],
  [
    'the fault that callers feel',
    getPods(`${podName('api')}|0/1|Error|4|9m`, `${DB}|0/1|Error|4|9m`) + getEndpoints('db||9m'),
    /^Deployment db/,
    failingLog('connect to db:8080: connection refused'),
  ],
  [
    'a probe’s port',
    killed([probe('Liveness', 'tcp-socket :9090')], 'refused'),
    /liveness probe fails: it asks port 9090, but the pod offers only 8080/,
  ],
  [
    'a probe’s method',
    killed([probe('Liveness', 'http-get http://:8080/'), probe('Readiness', 'grpc <pod>:8080')], 'EOF'),
    /protocol http-get on port 8080, where its readiness probe uses grpc/,
  ],
  [
    'a probe’s scheme',
    killed([probe('Liveness', 'http-get https://:8080/')], 'server gave HTTP response to HTTPS client'),
    /another protocol/,
  ],
  [
    'a probe’s timing',
    killed([probe('Liveness', 'tcp-socket :8080', 1)], 'connection refused'),
    /allows only about 31 s to start/,
  ],
  [
    'a probe’s path',
    probed(
      UNREADY,
      [probe('Readiness', 'http-get http://:8080/up')],
      'Warning|Unhealthy|5s|Readiness probe failed: statuscode: 404',
    ),
    /not ready because its readiness probe fails: it asks for a path/,
  ],
  [
    'a startup probe',
    probed(UNREADY, [probe('Startup', 'exec [check]')], 'Normal|Killing|5s|Container app failed startup probe'),
    /restarted because its startup probe fails/,
  ],
  [
    'a selector, by endpoints',
    DB_POD + getEndpoints('db|<none>|9m'),
    /^Service db has no endpoints: its selector does not match .* labelled app=db$/,
  ],
  ['a selector, by labels', DB_POD + service('app=dbb', '8080/TCP', '8080/TCP'), /its selector app=dbb does not match/],
  [
    'an empty service that is called',
    getEndpoints('db|<none>|9m'),
    /^Service db has no endpoints/,
    failingLog('connect to db:8080: connection refused'),
  ],
  [
    'a target port',
    describePod('db', { container: [RUNNING, probe('Readiness', 'tcp-socket :8080')] }) +
      getEndpoints('db|10.1.0.5:8081|9m'),
    /target port 8081, which no container offers/,
  ],
  ['a named target port', DB_POD + service('app=db', '8080/TCP', 'sql/TCP'), /target port sql/],
  [
    'a service’s protocol',
    DB_POD + service('app=db', '8080/UDP', '8080/UDP'),
    /^Service db has the wrong protocol: it forwards UDP/,
  ],
  [
    'a variable named after a service',
    DB_UP + describePod('web', { env: 'DB_ADDR: store:8080' }),
    /DB_ADDR set to the address store:8080: no service has that name; there is a Service db/,
  ],
  [
    'a misspelt host',
    getEndpoints('orders|10.1.0.6:80|9m') + describePod('api', { env: 'BACKEND: http://orderz' }),
    /orderz.*there is a Service orders/,
  ],
  [
    'a host that is not found',
    DB_UP + describePod('web', { env: 'CACHE_HOST: cache' }),
    /address cache: no service has that name/,
    failingLog('dial tcp: lookup cache on 10.96.0.10:53: no such host'),
  ],
  [
    'a missing service',
    DB_POD + getEndpoints('web|10.1.0.5:8080|9m') + WEB_CALLING,
    /^Service db does not exist, although Deployment db does/,
  ],
  [
    'a port that the service lacks',
    DB_POD + service('app=db', '5432/TCP', '8080/TCP') + WEB_CALLING,
    /db:8080: Service db offers only port 5432/,
  ],
  [
    'a port on which callers disagree',
    DB_UP + WEB_CALLING + describePod('api', { env: 'DB_HOST: db\nDB_PORT: 8081' }),
    /^Deployment api .* db:8081: .* Deployment web calls it there/,
  ],
  [
    'a port at which calls fail',
    DB_UP + describePod('web', { env: 'DB_ADDR: db:8081' }),
    /db:8081: calls to that port fail/,
    failingLog(TIMED_OUT.replace('8080', '8081')),
  ],
  [
    'refused calls',
    DB_UP + WEB_CALLING,
    /^Service db refuses connections on port 8080: calls from web/,
    failingLog(REFUSED),
  ],
  [
    'time-outs from one node',
    DB_UP + WEB_CALLING,
    /^Connections from pods on node node-1 to Service db time out.*kube-proxy/,
    failingLog(TIMED_OUT),
  ],
  [
    'failed look-ups',
    DB_UP + WEB_CALLING,
    /^Service db cannot be looked up/,
    failingLog('lookup db on 10.96.0.10:53: no such host'),
  ],
];

const HEALTHY: [name: string, state: string, log?: string][] = [
  [
    'a sound cluster',
    getNodes('boss|Ready,SchedulingDisabled|master|9d|v1.31.2') + getDeployments('db|1/1|1|1|9m') + DB_UP + WEB_CALLING,
  ],
  [
    'a refusal that has passed',
    getDeployments('web|1/1|1|1|9m') + getEvents(`2m|${REFUSAL}serviceaccount "web" not found`),
  ],
  [
    'events of a pod that is gone',
    getPods(`${DB}|1/1|Running|0|9m`) + getEvents('3m|Warning|FailedScheduling|pod/gone|0/2 nodes are available'),
  ],
  [
    'a probe that failed at start-up',
    probed(RUNNING, [probe('Liveness', 'tcp-socket :8080')], 'Warning|Unhealthy|50s|Liveness probe failed: refused'),
  ],
  ['kills that have stopped', killed([probe('Liveness', 'tcp-socket :8080')], 'refused', '8m')],
  ['crashes at start-up', getPods(`${WEB}|1/1|Running|3 (7m ago)|9m`)],
  ['restarts with the node', getPods(`${WEB}|1/1|Running|26 (2m ago)|49d`)],
  ['a pod that is starting', getPods(`${WEB}|0/1|ContainerCreating|0|5s`) + getDeployments('web|0/1|1|0|5s')],
  ['a pod that is leaving', getPods(`${WEB}|0/1|Terminating|0|9m`)],
  ['a finished job', getPods('import-b2x4z|0/1|Completed|0|9m')],
  [
    'a job that later succeeded',
    table('NAME|SCHEDULE|SUSPEND|AGE', 'import|@daily|False|9d') +
      table('NAME|STATUS|COMPLETIONS|AGE', 'import-29000001|Failed|0/1|2d', 'import-29001441|Complete|1/1|1d'),
  ],
  ['an evicted pod that was replaced', getPods(`${WEB}|0/1|Evicted|0|2d`) + getDeployments('web|1/1|1|1|9d')],
  ['an unused workload at zero', getDeployments('db|0/0|0|0|9m') + getEndpoints('db|<none>|9m')],
  [
    'a claim that waits for its pod',
    PENDING_CLAIM + getEvents('9s|Normal|WaitForFirstConsumer|persistentvolumeclaim/data|waiting'),
  ],
  ['an optional part that is not installed', DB_UP + describePod('web', { env: 'ASSISTANT_ADDR: assistant:80' })],
  ['a service that maps its port', DB_UP + describePod('web', { env: 'DB_ADDR: db:5432' })],
  ['a port that is not declared', DB_POD + getEndpoints('db|10.1.0.6:9100|9m')],
  ['calls that failed at start-up', DB_UP + WEB_CALLING, failingLog(REFUSED, [1, 2, 3])],
  [
    'a manifest that was never applied',
    object('Deployment', 'spec: { replicas: 2 }') + object('Pod', 'spec: { containers: [{ name: app }] }'),
  ],
  [
    'an operator at rest',
    object('ClusterOperator', 'status: { conditions: [{ type: Progressing, status: "False" }] }'),
  ],
];

describe('the diagnosis of a cluster', () => {
  it.each(FAULTS)('puts first %s', async (_, state, first, log) => {
    const { findings } = await diagnose(state, log);
    expect(findings[0]).toMatchObject({ severity: 'error', message: expect.stringMatching(first) });
  });

  it.each(HEALTHY)('finds nothing broken in %s', async (_, state, log) => {
    const { attachments, findings } = await diagnose(state, log);
    expect(attachments[0]).toMatchObject({ provider: 'kubernetes', status: 'parsed' });
    expect(findings.filter(({ why }) => why.includes('Broken now'))).toEqual([]);
  });

  it('folds replicas, and says what follows from them', async () => {
    const pods = getPods(`${DB}|0/1|CrashLoopBackOff|4|9m`, 'db-6c9d7-q7m2z|0/1|CrashLoopBackOff|3|9m');
    const { findings } = await diagnose(pods + getDeployments('db|0/2|2|0|9m') + getEndpoints('db||9m'));
    expect(findings).toMatchObject([
      { message: 'Deployment db is in CrashLoopBackOff', count: 7, line: 2 },
      {
        message: 'Service db has no endpoints: Deployment db has no ready pod',
        why: expect.arrayContaining(['Follows from another fault']),
      },
    ]);
  });

  it('lists other warnings, those that may still hold before those that are over', async () => {
    const events = getEvents(
      '9m|Warning|Rebooted|node/node-1|Rebooted',
      '9m|Warning|Rebooted|node/node-2|Rebooted',
      '1m|Warning|SyncLoadBalancerFailed|service/web|No address left',
    );
    const quota = table('NAME|AGE|REQUEST|LIMIT', 'small|9m|pods: 2/2|');
    const { findings } = await diagnose(
      getNodes('node-1|Ready|<none>|9d|v1', 'node-2|Ready|<none>|9d|v1') + events + quota,
    );
    const messages = findings.map(({ message }) => message);
    expect(messages.pop()).toBe('Node node-1 and 1 other earlier had the warning Rebooted: Rebooted');
    expect(messages.sort()).toEqual([
      'ResourceQuota small is used up: pods 2 of 2',
      'Service web has the warning SyncLoadBalancerFailed: No address left',
    ]);
  });

  it.each([
    `shop/${WEB}/logs.txt`,
    `namespaces/shop/pods/${WEB}/app/app/logs/current.log`,
    'logs-web-previous.log',
    'app.log',
  ])('ties the log %s to its pod', async (name) => {
    const [state = ''] = writeFiles({
      'pod.txt': describePod('web', { container: CRASHING }),
      [name]: failingLog('no space left on device'),
    });
    const model = await analyze({}, { paths: [dirname(state)] });
    expect(model.findings[0]?.message).toContain('its log says: no space left on device');
  });

  it('takes the scheduler’s warning as over once the pod has a node', async () => {
    const { findings } = await diagnose(
      getEvents(
        '9m|Warning|FailedScheduling|pod/a|No room',
        '8m|Normal|Scheduled|pod/a|Assigned',
        '1m|Warning|FailedMount|pod/a|No volume',
        '9m|Warning|FailedScheduling|pod/b|No room',
      ),
    );
    expect(findings.map(({ headline }) => headline)).toEqual([
      'Pod b has the warning FailedScheduling: No room',
      'Pod a has the warning FailedMount: No volume',
      'Pod a earlier had the warning FailedScheduling: No room',
    ]);
  });

  it('keeps the mechanism in the headline of a long message', async () => {
    const { findings } = await diagnose(killed([probe('Liveness', 'tcp-socket :9090')], 'refused '.repeat(20)));
    expect(findings[0]?.headline).toMatch(/liveness probe fails: it asks port 9090, but the pod offers only 8080$/);
  });

  it('draws whom a workload calls, and whose pod a row of a table is', async () => {
    const sets = table('NAME|READY|AGE', 'queue|1/1|9m') + getPods('queue-0|1/1|Running|0|9m');
    expect(sentences(await diagnose(DB_UP + WEB_CALLING + sets))).toEqual(
      expect.arrayContaining(['web connects to db', 'queue owns queue-0']),
    );
  });

  it('keeps the findings of a reading that was stored without resources', () => {
    const collector = new ContextCollector();
    collector.finding({ severity: 'error', message: 'Pod web failed', nodeId: collector.object('Pod', 'shop/web') });
    const report = { name: 'pod.yaml', provider: 'kubernetes', status: 'parsed', records: 1 } as const;
    expect(buildModel([{ report, context: collector.collected() }]).findings).toMatchObject([
      { message: 'Pod web failed' },
    ]);
  });
});
