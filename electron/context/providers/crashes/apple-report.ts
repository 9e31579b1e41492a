import { type Crash, describeCall, findMoment, findOwnCall, type NativeCall } from './crash.ts';

/** What Apple's two forms of a crash report have in common. */
export interface AppleReport {
  program: string;
  version?: string;
  system?: string;
  time?: string;
  exception: string;
  signal?: string;
  /** What the program or the system said about the crash, the most telling first. */
  reasons: (string | undefined)[];
  calls: NativeCall[];
  line: number;
}

export const SYSTEM_PATH = /^\/(?:System|usr\/lib)\/|\/RuntimeRoot\/|\/CoreSimulator\/Volumes\//;
/** For reports that give no paths of their images. */
export const SYSTEM_IMAGE =
  /^(?:lib(?:system|objc|c\+\+|dyld|dispatch|swift)|dyld$|com\.apple\.|Core[A-Z]|(?:Foundation|UIKit|UIKitCore|AppKit|SwiftUI|GraphicsServices|\?\?\?)$)/;
/** These only say again that the program crashed. */
const EMPTY_REASON =
  /^(?:abort\(\) called|(?:Namespace )?SIGNAL\b|dyld\d?:? (?:mode|launch|config)|Performing @selector|CoreSimulator )/;

export function describeAppleCrash(report: AppleReport): Crash {
  const { program, exception, signal, calls, line } = report;
  const reasons = report.reasons.flatMap((reason) =>
    reason && !EMPTY_REASON.test(reason) ? [reason.replace(/^\*+ /, '')] : [],
  );
  const kind = signal && signal !== exception ? `${exception} (${signal})` : exception;
  const own = findOwnCall(calls);
  const place = own ? ` in ${describeCall(own)}` : '';
  const stated = reasons.find((reason) => !/^KERN_|^EXC_/.test(reason));
  const frames = calls.map((call, index) => `${index}  ${describeCall(call)} ${call.location ?? ''}`.trimEnd());
  return {
    headline: stated ? `${exception} in ${program}: ${stated}` : `${exception}${place || ` in ${program}`}`,
    message: `${program} crashed with ${kind}${place}${reasons.length ? `: ${reasons.join('; ')}` : ''}`,
    line,
    excerpt: [kind, ...reasons, '', ...frames],
    moment: findMoment(report.time),
    program,
    calls,
    codes: [exception, signal],
    attributes: {
      ExceptionType: /uncaught exception (?:'|of type )([\w:]*\w)/.exec(reasons.join(' '))?.[1],
      ProgramVersion: report.version,
      OperatingSystem: report.system?.replace(/ \(.*/, ''),
    },
  };
}
