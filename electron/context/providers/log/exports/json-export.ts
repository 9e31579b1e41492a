import { type DataDocument, looksLikeJson, parseJson, readJsonOrYaml } from '../../../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, parseJsonObject, textAt } from '../../../../intake/json.ts';
import type { TextFile } from '../../../../intake/text-file.ts';
import { readFields } from '../structured-record.ts';
import type { ExportedRow, LogExport } from './log-export.ts';
import { listAnswerRecords, type Unwrapped } from './query-answers.ts';

const DETECTION_CHARS = 64 * 1024;
/** `gcloud logging read` prints YAML unless it is told otherwise. */
const GOOGLE_CLOUD_YAML = /^--- *\n(?:[\w ].*\n){0,40}insertId: /;
const OTLP_LOGS = /^\s*\{\s*"resource_?[lL]ogs"/;

/** OTLP lists attributes as pairs of a key and a typed value. */
function readOtlpPairs(holder: unknown, path: string): JsonObject {
  const pairs = objectsAt(holder, path).map(({ key, value }) => [key, Object.values(value ?? {})[0]]);
  return Object.fromEntries(pairs);
}

function listOtlpRecords(request: JsonObject): Unwrapped[] {
  const either = (holder: JsonObject, ...paths: string[]) => paths.flatMap((path) => objectsAt(holder, path));
  return either(request, 'resourceLogs', 'resource_logs').flatMap((resource) => {
    const shared = readOtlpPairs(resource, 'resource.attributes');
    return either(resource, 'scopeLogs', 'scope_logs', 'instrumentationLibraryLogs').flatMap((scope) =>
      either(scope, 'logRecords', 'log_records').map((record): Unwrapped => {
        const attributes = {
          ...readOtlpPairs(record, 'attributes'),
          ...readOtlpPairs(record, 'body.kvlistValue.values'),
        };
        // The number may be written as its name in the protocol.
        const level = textAt(record, 'severityNumber')?.match(/^SEVERITY_NUMBER_([A-Z]+)/)?.[1];
        return [record, { ...shared, ...record, level, scope: scope.scope, attributes }];
      }),
    );
  });
}

function listRows({ values, lineOf, isWhole }: DataDocument): ExportedRow[] {
  const pairs = values
    .flat()
    .filter(isJsonObject)
    .flatMap((value) => {
      const otlp = listOtlpRecords(value);
      return otlp.length > 0 ? otlp : listAnswerRecords(value);
    });
  return pairs.filter(([written]) => isWhole(written)).map(([written, fields]) => ({ fields, line: lineOf(written) }));
}

function isJsonExport(head: string): boolean {
  if (OTLP_LOGS.test(head) || GOOGLE_CLOUD_YAML.test(head)) return true;
  if (!looksLikeJson(head)) return false;
  // JSON lines are streamed, as they can be of any size.
  const [firstLine = '', secondLine = ''] = head.trimStart().split('\n', 2);
  const first = parseJsonObject(firstLine);
  if (first && (secondLine.trim() || readFields(first))) return false;
  const rows = listRows(parseJson(head.slice(0, DETECTION_CHARS)));
  const records = rows.map(({ fields }) => readFields(fields)).filter((header) => header?.time && header.message);
  return records.length > rows.length / 2;
}

/** An array of records, a search's answer, records spread over several lines each, or OTLP's logs. */
export function findJsonExport(file: TextFile): LogExport | undefined {
  if (!isJsonExport(file.head)) return undefined;
  return {
    async readRows(onRow) {
      const document = await readJsonOrYaml(file);
      for (const row of listRows(document)) onRow(row);
      return document.damage;
    },
  };
}
