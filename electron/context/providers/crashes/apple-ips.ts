import type { DataDocument } from '../../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, textAt, textsAt, valueAt } from '../../../intake/json.ts';
import { type AppleReport, SYSTEM_IMAGE, SYSTEM_PATH } from './apple-report.ts';
import type { NativeCall } from './crash.ts';

function readCall(frame: JsonObject, images: JsonObject[]): NativeCall {
  const image = images[Number(frame.imageIndex)];
  const module = textAt(image, 'name') ?? '???';
  const file = textAt(frame, 'sourceFile');
  return {
    routine: textAt(frame, 'symbol') ?? `${module}+0x${Number(frame.imageOffset ?? 0).toString(16)}`,
    module,
    location: file && [file, textAt(frame, 'sourceLine')].filter(Boolean).join(':'),
    isLibrary: SYSTEM_PATH.test(textAt(image, 'path') ?? '') || SYSTEM_IMAGE.test(module),
  };
}

function readTermination(body: JsonObject): string | undefined {
  if (textAt(body, 'termination.namespace') === 'SIGNAL') return undefined;
  const texts = [...textsAt(body, 'termination.reasons'), ...textsAt(body, 'termination.details')];
  return [textAt(body, 'termination.indicator', 'termination.namespace'), texts.slice(0, 4).join(' ')]
    .filter(Boolean)
    .join(': ');
}

/** Reads the JSON form, which is one line about the report and then the report itself. */
export function readAppleJson({ values, lineOf }: DataDocument): AppleReport | undefined {
  const [header] = values;
  const body = values.filter(isJsonObject).find((value) => textAt(value, 'exception.type'));
  const exception = valueAt(body, 'exception');
  if (!body || !isJsonObject(exception)) return undefined;
  const threads = objectsAt(body, 'threads');
  const crashed = threads.find(({ triggered }) => triggered) ?? threads[Number(body.faultingThread)];
  const raised = objectsAt(body, 'lastExceptionBacktrace');
  const images = objectsAt(body, 'usedImages');
  const saidByImage = isJsonObject(body.asi) ? Object.values(body.asi).flat() : [];
  return {
    program: textAt(body, 'procName') ?? textAt(header, 'app_name', 'name') ?? 'Application',
    version: textAt(header, 'app_version') ?? textAt(body, 'bundleInfo.CFBundleShortVersionString'),
    system: textAt(header, 'os_version') ?? textAt(body, 'osVersion.train'),
    time: textAt(body, 'captureTime') ?? textAt(header, 'timestamp'),
    exception: textAt(exception, 'type') ?? '',
    signal: textAt(exception, 'signal'),
    reasons: [
      textAt(body, 'exceptionReason.composed_message'),
      ...saidByImage.filter((said): said is string => typeof said === 'string'),
      readTermination(body),
      textAt(exception, 'subtype'),
    ],
    calls: (raised.length ? raised : objectsAt(crashed, 'frames')).map((frame) => readCall(frame, images)),
    line: lineOf(exception),
  };
}
