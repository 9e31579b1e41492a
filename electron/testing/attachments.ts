// Small made-up attachments that several tests share.
export const TRACE_ID = '0af7651916cd43dd8448eb211c80319c';
const START = Date.UTC(2024, 4, 1, 9, 30);

export const harEntry = (url: string, status: number, headers: Record<string, string> = {}) => ({
  pageref: 'p1',
  startedDateTime: new Date(START).toISOString(),
  serverIPAddress: '192.0.2.7',
  request: {
    method: 'GET',
    url,
    headers: Object.entries(headers).map(([name, value]) => ({ name, value })),
    cookies: [] as object[],
  },
  response: { status, statusText: '', headers: [], content: {} },
});

export const har = (...entries: object[]) =>
  JSON.stringify({ log: { version: '1.2', pages: [{ id: 'p1', title: 'Basket' }], entries } }, null, 1);

const attributes = (values: Record<string, string>) =>
  Object.entries(values).map(([key, stringValue]) => ({ key, value: { stringValue } }));

/** `shop` calls `billing`, which throws. Each service writes a document of its own. */
export function otlp(encode = (hex: string) => hex, code: string | number = 2): string {
  const span = (name: string, id: string, parent: string, extra: object) => ({
    traceId: encode(TRACE_ID),
    spanId: encode(id.repeat(16)),
    parentSpanId: encode(parent.repeat(16)),
    name,
    startTimeUnixNano: `${START}000000`,
    endTimeUnixNano: `${START + 50}000000`,
    status: { code },
    ...extra,
  });
  const document = (service: string, one: object) =>
    JSON.stringify({
      resourceSpans: [
        { resource: { attributes: attributes({ 'service.name': service }) }, scopeSpans: [{ spans: [one] }] },
      ],
    });
  const events = [
    { name: 'exception', attributes: attributes({ 'exception.type': 'LedgerError', 'exception.message': 'closed' }) },
  ];
  return `${document('shop', span('checkout', 'a', '', {}))}\n${document('billing', span('charge', 'b', 'a', { events }))}\n`;
}

export const POD = `apiVersion: v1
kind: Pod
metadata:
  name: billing-5d9-x1
  labels: { pod-template-hash: 5d9 }
  ownerReferences: [{ kind: ReplicaSet, name: billing-5d9 }]
spec:
  nodeName: node-1
  containers:
    - name: app
      image: billing:2.1
      env: [{ name: DB_PASSWORD, value: s3cr3t-pod }, { name: POOL, value: "20" }]
status:
  phase: Running
  podIP: 10.1.0.5
  containerStatuses:
    - name: app
      restartCount: 4
      state: { waiting: { reason: CrashLoopBackOff } }
      lastState: { terminated: { exitCode: 137, reason: OOMKilled, finishedAt: "2024-05-01T09:29:00Z" } }
`;

export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

export const MAIL = [
  'From: Example Desk <desk@customer.example>',
  'Subject: =?utf-8?Q?R=C3=BCckfrage_zur_Rechnung?=',
  'Date: Wed, 1 May 2024 11:40:00 +0200',
  'Content-Type: multipart/mixed; boundary=b',
  '',
  '--b',
  'Content-Type: text/html',
  '',
  '<style>p{}</style><p>Billing fails &amp; stays down.</p>',
  '--b',
  'Content-Disposition: attachment; filename=billing.log',
  'Content-Transfer-Encoding: base64',
  '',
  Buffer.from('2024-05-01 11:30:00 ERROR Ledger is closed\n').toString('base64'),
  '--b--',
].join('\r\n');
