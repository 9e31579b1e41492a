/**
 * Where loggers and log viewers put each part of a record, the most telling name first. Case and punctuation do not
 * count, so `log.level` is also `LogLevel`, `log_level` and `level` inside `log`.
 */
const NAMES = {
  time: `@t @timestamp time timestamp ts t t.$date asctime datetime __REALTIME_TIMESTAMP timeUnixNano
    _SOURCE_REALTIME_TIMESTAMP observedTimeUnixNano TimeCreated TimeGenerated TimeGenerated[UTC] TimeWritten EventTime log_time LogDate StartUTC
    start_time time_local time_iso8601 timeMillis instant.epochSecond time.repr timestamp.$date UtcTime
    Date_and_Time Datum_und_Uhrzeit Date_et_heure Fecha_y_hora Data_e_ora Data_e_hora Datum_en_tijd Дата_и_время
    日付と時刻 日期和时间`,
  date: 'date Datum Fecha',
  level: `record.error_severity @l level_name LevelDisplayName severityText level log.level severity error_severity lvl
    @level EntryType levelno severityNumber SeverityLevel PRIORITY Ebene Niveau Nivel Livello Nível Уровень レベル 级别
    s Keywords Schlüsselwörter status type`,
  message: `record.message @m msg message RenderedMessage @message short_message textPayload body.stringValue body
    log _raw LogMessage LogEntry RenderedDescription event line content text Nachricht Meldung protoPayload.methodName`,
  template: '@mt MessageTemplate',
  host: 'hostname host.name host.hostname host MachineName Computer ComputerName kubernetes.pod_name k8s.pod.name resource.labels.pod_name',
  process: `service.name service app application ProcessName process.name SYSLOG_IDENTIFIER _COMM ProviderName
    kubernetes.container_name kubernetes.container.name resource.labels.container_name resource.labels.service_name
    resource.labels.function_name ContainerName name`,
  component: 'SourceContext log.logger logger logger_name component module Category target channel scope.name c',
  stack: `@x Exception err.stack error.stack_trace error.stack exception.stacktrace stack_trace stack exc_info
    thrown.extendedStackTrace traceback`,
  requestId: `@tr trace.id dd.trace_id otelTraceID logging.googleapis.com/trace trace span.trace_id correlation_id
    request_id req_id http.req.id http.request.id x_request_id operation_Id`,
  error: `err.message error.message exception.message thrown.message attr.error.errmsg attr.error.what attr.errmsg
    attr.message attr.message.msg attr.error err error error_message protoPayload.status.message attr.reason attr.expr`,
  status: `http.response.status_code http.status_code http.resp.status http.status httpRequest.status res.statusCode
    response.status response.status_code response_code DownstreamStatus EdgeResponseStatus sc-status elb_status_code
    status_code status`,
  method: `http.request.method http.method http.req.method httpRequest.requestMethod req.method request.method
    ClientRequestMethod cs-method method`,
  path: `url.path http.target http.req.path http.url httpRequest.requestUrl req.url request.uri request.url request.path
    ClientRequestURI cs-uri-stem cs-uri path uri url`,
  requestLine: 'request',
  reason: 'response_flags s-reason x-edge-detailed-result-type',
  // Windows' exports
  source: 'Source Quelle Origen Origine Fonte Bron Источник ソース 来源',
  eventId: 'Event_ID Ereignis-ID ID_de_l’événement Id._del_evento ID_evento Код_события イベント_ID 事件_ID Id',
};

export type FieldPart = keyof typeof NAMES;

/** Objects that only hold a record's further fields. */
const ENVELOPES = `fields record jsonPayload _source result data properties attributes attr payload context extra
  message log event mdc contextMap labels State`;
/** A name inside an envelope counts for less than any outside it. */
const ENVELOPE_RANK = 100;
const MOST_REMEMBERED_KEYS = 5_000;

const plainName = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d@]/gu, '');

export interface Meaning {
  part: FieldPart;
  rank: number;
  /** In its plain spelling. */
  name: string;
}

/** A key at one place in a record. Records repeat their keys, so each is looked up by its spelling only once. */
export interface FieldKey {
  segments: string[];
  meanings: Meaning[];
  mayHoldFields: boolean;
  children: Map<string, FieldKey>;
}

const envelopes = new Set(ENVELOPES.split(/\s+/).map(plainName));
let meaningsByName: Map<string, Meaning[]> | undefined;
let rememberedKeys = 0;

function listMeanings(): Map<string, Meaning[]> {
  const meanings = new Map<string, Meaning[]>();
  for (const [part, names] of Object.entries(NAMES) as [FieldPart, string][]) {
    for (const [rank, name] of names.split(/\s+/).map(plainName).entries())
      meanings.set(name, [...(meanings.get(name) ?? []), { part, rank, name }]);
  }
  return meanings;
}

function describeKey(segments: string[]): FieldKey {
  meaningsByName ??= listMeanings();
  const firstOwn = segments.findIndex((segment) => !envelopes.has(segment));
  const whole = segments.join('');
  const inner = segments.slice(firstOwn).join('');
  const enveloped = (meaningsByName.get(inner) ?? []).map((meaning) => ({
    ...meaning,
    rank: meaning.rank + ENVELOPE_RANK,
  }));
  const startsName = [...meaningsByName.keys()].some((name) => name.startsWith(whole) || name.startsWith(inner));
  return {
    segments,
    meanings: meaningsByName.get(whole) ?? enveloped,
    mayHoldFields: firstOwn < 0 || startsName,
    children: new Map(),
  };
}

export const TOP_OF_RECORD: FieldKey = { segments: [], meanings: [], mayHoldFields: true, children: new Map() };

export function keyBelow(parent: FieldKey, name: string): FieldKey {
  const known = parent.children.get(name);
  if (known) return known;
  if (++rememberedKeys > MOST_REMEMBERED_KEYS) {
    TOP_OF_RECORD.children.clear();
    rememberedKeys = 0;
  }
  const key = describeKey([...parent.segments, ...name.split('.').map(plainName)]);
  parent.children.set(name, key);
  return key;
}

export const partsNamed = (name: string): FieldPart[] => keyBelow(TOP_OF_RECORD, name).meanings.map(({ part }) => part);
