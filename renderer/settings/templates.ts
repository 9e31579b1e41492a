/** What a new definition starts from. docs/definitions.md has the reference. */
export const TEMPLATES = {
  'Mapping for XML or JSON': `kind: mapping
name: Backup report
format: xml            # or json
detect: BackupReport   # text near the start of the file
rules:
  - select: Job
    node:
      kind: Job
      key: "{name}"
      properties: { Status: "{status}" }
    links:
      - { type: runs, kind: Host, key: "{host}", direction: from }
    findings:
      - when: { status: failed }
        message: "{error}"
        time: "{finished}"
`,
  'Mapping for a log': `kind: mapping
name: Scanner log
format: log
# Groups: time, level, host, process, component, requestId, message
pattern: '#(?<level>\\w) (?<time>\\S+) <(?<component>\\w+)> (?<message>.*)'
levels: { E: error, W: warning, I: info }
`,
  'Release metadata': `kind: metadata
name: My product 1.0
release: "1.0"
codeLists:
  OrderStatus: { 1: Open, 2: Released }
classes:
  - kind: BusinessObject
    name: Sales Order
    processComponent: Sales
    fields:
      - { name: Status, codeList: OrderStatus }
links: []
`,
  Customer: `kind: customer
name: The requester, as in their incidents
configuration:
  Currency: EUR
systems:
  - id: PRD
    release: "1.0"
    components: { CORE: 1.0.4 }
`,
};
