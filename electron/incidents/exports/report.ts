import { type IncidentModel, readableMessage } from '#shared/incident-model.ts';
import { INCIDENT_STATUS_LABELS, type Incident, nameIncident, PRIORITY_LABELS } from '#shared/incidents.ts';
import { ModelGraph } from '#shared/model-graph.ts';
import { layOut } from '#shared/projections/graph-layout.ts';
import { graphSvg } from '#shared/projections/graph-svg.ts';
import { openingNodes } from '#shared/projections/neighbourhood.ts';
import { countOf, escapeMarkup } from '#shared/wording.ts';

const MOST_FINDINGS = 100;

const STYLE = `
body { max-width: 1000px; margin: 32px auto; padding: 0 20px; color: #1b1e25; font: 14px/1.5 system-ui, sans-serif }
h2 { margin-top: 32px } small, th { color: #5b6270 } svg { max-width: 100%; height: auto }
p, pre, td { overflow-wrap: anywhere; white-space: pre-wrap } pre { padding: 10px; background: #f6f7f9; font-size: 12px }
li { margin-bottom: 12px } .error { color: #c22b2b } .warning { color: #8f5b00 }
table { width: 100%; border-collapse: collapse } th, td { padding: 4px 12px 4px 0; border-bottom: 1px solid #e1e4e9; text-align: left }`;

/** One HTML file that needs nothing else, runs no script, and holds only redacted text. */
export function incidentReport(incident: Incident, model: IncidentModel, redact: (text: string) => string): string {
  const text = (value: string | number) => escapeMarkup(redact(String(value)));
  const section = (title: string, content: string) => (content ? `<h2>${title}</h2>\n${content}` : '');
  const table = (headings: string[], rows: (string | number)[][]) =>
    rows.length
      ? `<table><tr>${headings.map((heading) => `<th>${heading}`).join('')}\n${rows.map((row) => `<tr>${row.map((cell) => `<td>${text(cell)}`).join('')}`).join('\n')}</table>`
      : '';

  const graph = new ModelGraph({
    ...model,
    nodes: model.nodes.map((node) => ({ ...node, label: redact(node.label) })),
  });
  const findings = model.findings.slice(0, MOST_FINDINGS).map((finding) => {
    const { severity, count, attachment, line, firstSeen, why, example } = finding;
    const facts = [
      countOf(count, 'time'),
      `${attachment}${line ? `, line ${line}` : ''}`,
      ...(firstSeen ? [`first at ${firstSeen}`] : []),
      ...why,
    ];
    const details = example?.includes('\n')
      ? `<details><summary>As written</summary><pre>${text(example)}</pre></details>`
      : '';
    return `<li><b class="${severity}">${severity}</b> ${text(readableMessage(finding))}<br><small>${text(facts.join(' · '))}</small>${details}`;
  });
  const more =
    model.findings.length > MOST_FINDINGS
      ? `<p>And ${countOf(model.findings.length - MOST_FINDINGS, 'more finding')}.</p>`
      : '';
  const assumed = model.timeAssumptions.map(
    ({ attachment, zone, year }) =>
      `<p><small>${text(`Times in ${attachment} were read as ${zone}${year ? `, in ${year}` : ''}.`)}</small></p>`,
  );

  return `<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${text(`${incident.id} ${nameIncident(incident)}`)}</title><style>${STYLE}</style>
<h1>${text(nameIncident(incident))}</h1>
<small>${text([incident.id, PRIORITY_LABELS[incident.priority], INCIDENT_STATUS_LABELS[incident.status], `reported ${incident.reported}`].join(' · '))}<br>
Secrets are removed. Hosts, addresses and known people have pseudonyms.</small>
<p>${text(incident.description)}</p>
${section('What happened', model.nodes.length ? graphSvg(graph, layOut(graph, openingNodes(graph), 1.3)) : '')}
${section('Findings, likeliest cause first', findings.length ? `<ol>${findings.join('\n')}</ol>${more}${assumed.join('')}` : '')}
${section(
  'Solutions',
  table(
    ['Document', 'Title', 'Source'],
    incident.solutions.map(({ id, title, source }) => [id, title, source]),
  ),
)}
${section(
  'Attachments',
  table(
    ['Name', 'Result', 'Records'],
    model.attachments.map(({ name, status, message, records }) => [name, message ?? status, records]),
  ),
)}
</html>
`;
}
