import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { groupBy, sumBy } from '#shared/collections.ts';
import { hasOutsideData, OUTSIDE_DATA, temporaryStudio } from '../../testing/fixtures.ts';
import { MessageTemplates } from './log/message-templates.ts';

const real = (path: string) => join(OUTSIDE_DATA, 'files', path);

describe.skipIf(!hasOutsideData)('real files (skipped unless SUPPORT_STUDIO_TEST_DATA is set)', () => {
  it.each([
    ['har/chrome_nghttp2.har', 'har', 11, { all: 1 }],
    ['har/firefox_nghttp2.har', 'har', 10, { all: 1 }],
    ['har/browsertime_frontendredirect.har', 'har', 12, { all: 3 }],
    ['otlp/authenticate_error_otlp.json', 'otlp', 3, { errors: 1, services: 2 }],
    ['otlp/authenticate_error_jaeger.json', 'jaeger', 3, { errors: 1, services: 2 }],
    ['otlp/propertio_otel-traces.json', 'otlp', 417, { all: 0, services: 1 }],
    ['logs/Hadoop_2k.log', 'log', 2000, { errors: 152, all: 960 }],
    ['logs/Zookeeper_2k.log', 'log', 2000, { errors: 13, all: 1331 }],
    ['logs/Apache_2k.log', 'log', 2000, { errors: 595, all: 595 }],
    ['logs/Linux_2k.log', 'log', 2000, {}],
    ['logs/umbraco_serilog_clef.json', 'log', 2410, { errors: 2, all: 9 }],
    ['logs/vdsm_python.log', 'log', 5, { errors: 1 }],
    ['winevent/speech_eventlog.xml', 'windows-events', 61, { errors: 42, services: 3 }],
    ['winevent/weather_eventlog.xml', 'windows-events', 2, { errors: 2, services: 2 }],
    ['winevent/otel_xmlSample.xml', 'windows-events', 1, { all: 0 }],
    ['k8s/kubescout_pods.json', 'kubernetes', 6, { findings: 5 }],
    ['k8s/kubescout_events.json', 'kubernetes', 54, { findings: 6, all: 91 }],
    ['k8s/pod-non-existing-image.yaml', 'kubernetes', 1, { findings: 1 }],
    ['cim/pegasus_EnumerateClasses_rsp.xml', 'cim-xml', 0, { all: 0 }],
    ['cim/pegasus_EnumerateInstances_rsp.xml', 'cim-xml', 2, { all: 0 }],
    ['cim/pegasus_association_CreateInstance_req.xml', 'cim-xml', 1, { all: 0 }],
    ['cim/pegasus_declaration.xml', 'cim-xml', 0, { all: 0 }],
    ['sbom/laravel.cdx.json', 'cyclonedx', 62, {}],
    ['sbom/cern-vdm-editor.cdx.xml', 'cyclonedx', 43, {}],
    ['sbom/examplemaven.spdx.json', 'spdx', 6, {}],
  ])('%s gives its known counts', async (path, provider, records, counts) => {
    const { attachments, findings, nodes } = await temporaryStudio().call('context.analyze', { paths: [real(path)] });
    expect(attachments).toMatchObject([{ provider, records, status: 'parsed' }]);
    expect({
      findings: findings.length,
      // The known counts are those of the records' levels, so failures that were logged as information stand apart.
      all: sumBy(findings, ({ count, why }) => (why.includes('Logged as information') ? 0 : count)),
      errors: sumBy(findings, ({ severity, count }) => (severity === 'error' ? count : 0)),
      services: nodes.filter(({ kind }) => kind === 'Service').length,
    }).toMatchObject(counts);
  });

  it.each([
    ['logs/Hadoop_2k.log', 'No route to host msra-sa-41:9000'],
    ['logs/solr_zookeeper_fail_java.log', 'ConnectionLoss'],
    ['logs/vdsm_python.log', 'libvirt-sock'],
    ['logs/umbraco_serilog_clef.json', 'token'],
    ['winevent/weather_eventlog.xml', 'Configuration'],
    ['otlp/authenticate_error_otlp.json', 'Forbidden'],
  ])('%s has its cause on top', async (path, cause) => {
    const { findings } = await temporaryStudio().call('context.analyze', { paths: [real(path)] });
    expect(findings[0]).toMatchObject({ standsOut: true, headline: expect.stringContaining(cause) });
  });

  it('groups messages as Loghub’s labels do', () => {
    const accuracies = ['Hadoop', 'Zookeeper', 'Linux', 'Apache'].map((name) => {
      const rows = parse<{ Content: string; EventId: string }>(
        readFileSync(real(`logs/${name}_2k.log_structured.csv`)),
        { columns: true },
      );
      const templates = new MessageTemplates<string[]>(Number.POSITIVE_INFINITY);
      for (const { Content, EventId } of rows) templates.tallyFor('', Content, () => [])?.push(EventId);
      const labelled = groupBy(rows, ({ EventId }) => EventId);
      // A message counts only if its group holds just the messages that share its label.
      const isExact = (ids: string[]) => new Set(ids).size === 1 && labelled.get(ids[0] ?? '')?.length === ids.length;
      return (
        sumBy(
          templates
            .templates()
            .map(({ tallies }) => tallies.flat())
            .filter(isExact),
          ({ length }) => length,
        ) / rows.length
      );
    });
    expect(Math.min(...accuracies)).toBeGreaterThanOrEqual(0.9875);
  });
});
