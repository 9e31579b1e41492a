import { DEFAULT_RATING_CODES } from '#shared/ratings.ts';

export const customerTemplate = (name: string): string => `kind: customer
name: ${JSON.stringify(name)}
contract:
  Support level: Standard
# Service is granted under these. Both dates are optional.
contracts:
  - { id: C-1, from: 2025-01-01, until: 2030-12-31 }
configuration:
  Currency: EUR
systems:
  - id: PRD
    release: "1.0"
    components: { CORE: 1.0.4 }
`;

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
  'Attribute catalogue': `kind: catalogue
name: Our vocabulary
attributes:
  - name: Component
    aliases: [Module]       # what sources call it
    relevance: core         # or extended
    categories: { Outage: mandatory, Question: not-relevant }
    values:
      - value: Billing
        ids: [FIN-BIL]      # other identifiers and codes
        terms: [Invoicing, Fakturierung]
        derives: { Team: Finance }
synonyms:
  - [Goods receipt, GR, Wareneingang, WE]
`,
  'Source routing': `kind: routing
name: Who searches what
# The first rule that fits decides. With none, every source is searched.
rules:
  - when: { role: end-user }
    types: [help]
  - when: { client: incident, category: Question }
    types: [faq, article, help]
`,
  'Rating codes': `kind: ratings
name: Our ratings
codes:
${DEFAULT_RATING_CODES.map(({ code, label, weight, review }) => `  - { code: ${code}, label: ${label}, weight: ${weight}, review: ${review} }`).join('\n')}
`,
  'Live source: HTTP JSON search': `kind: live-source
name: Wiki
adapter: http
url: https://wiki.example/api/search
type: wiki
request: { text: q, size: limit, offset: start }
response: { items: results, total: total, id: id, title: title, body: excerpt, url: link }
attributes:
  Product: { field: product, path: product.code, values: { Shop: [SHP] } }
`,
  'OpenSearch source: an existing index': `kind: opensearch
name: Old tickets
nodes: [https://search.example:9200]
index: tickets
# Without "fields", the studio makes the index, and imports under this name go into it.
fields:
  title: summary
  body: description
  created: opened_at
  attributes: { Component: component.keyword }
`,
  Customer: customerTemplate('The requester, as in their incidents'),
};
