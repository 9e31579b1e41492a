import { type Call, thrownFromCalls } from '../thrown.ts';
import { baseName, type Language, prefixPattern } from './language.ts';

const PANIC = /thread '[^']{0,200}'(?: \(\d+\))? panicked at (.*)/;
const LOCATION = /^(.+:\d+:\d+):(?: (.*))?$/;
/** Before Rust 1.73 the message came first, in quotes, and could run over several lines. */
const QUOTED_MESSAGE = /^'(.*?)(?:', (\S+:\d+)(?::\d+)?)?$/;
const QUOTE_END = /^(.*)', (\S+:\d+)(?::\d+)?$/;
const FRAME = /^\s*\d+: +(?:0x[\da-f]+ - )?(\S.*)/;
const FRAME_LOCATION = /^\s+at (\S.*)/;
const AFTER_MESSAGE = /^\s*$|^note: |^stack backtrace:|panicked at /;
/** A full backtrace has a hash behind each routine, or behind each crate. */
const SYMBOL_HASH = /::h[\da-f]{16}$|\[[\da-f]{12,16}\]/g;
const MOST_MESSAGE_LINES = 6;
const RUNTIME = /^<?(?:&?(?:std|core|alloc|backtrace|tokio|test)::|_*rust_|__|_start|main$|unknown>|\w+ as core::)/;
const LIBRARY_FILE = /^\/rustc\/|[/\\]\.(?:cargo|rustup)[/\\]/;

export const rust: Language = {
  opens: / panicked at /,
  continues: /stack backtrace:|\d+: +(?:0x[\da-f]+ - |<?\w+::|rust_begin_unwind)|note: .{0,60}`RUST_BACKTRACE=/,

  read(lines, start) {
    const panic = PANIC.exec(lines[start] ?? '');
    if (!panic) return undefined;
    const prefix = prefixPattern(panic.input.slice(0, panic.index));
    const lineAt = (index: number) => (lines[index] ?? '').replace(prefix, '').trimEnd();
    const rest = panic[1]?.trimEnd() ?? '';
    const quoted = QUOTED_MESSAGE.exec(rest);
    const located = quoted ? undefined : LOCATION.exec(rest);
    let location = quoted?.[2] ?? located?.[1];
    const message = [quoted?.[1] ?? located?.[2] ?? ''];

    let end = start + 1;
    let isComplete = Boolean(quoted?.[2] ?? located?.[2]);
    while (!isComplete && message.length <= MOST_MESSAGE_LINES && !AFTER_MESSAGE.test(lineAt(end))) {
      // Nothing marks the message's end. Its further lines are indented, as `left:` and `right:` of an assertion are.
      if (!quoted && end > start + 1 && !/^\s/.test(lineAt(end))) break;
      const closing = quoted && QUOTE_END.exec(lineAt(end));
      message.push((closing?.[1] ?? lineAt(end)).trim());
      location ??= closing?.[2];
      isComplete = Boolean(closing);
      end++;
    }

    const calls: Call[] = [];
    const heading = lines
      .slice(end, end + MOST_MESSAGE_LINES)
      .findIndex((line) => /stack backtrace:|panicked at /.test(line));
    if (heading >= 0 && lineAt(end + heading).includes('stack backtrace:')) {
      for (end += heading + 1; end < lines.length; end++) {
        const routine = FRAME.exec(lineAt(end))?.[1]?.replace(SYMBOL_HASH, '');
        const place = FRAME_LOCATION.exec(lineAt(end))?.[1];
        const latest = calls.at(-1);
        if (routine) calls.push({ routine, isLibrary: RUNTIME.test(routine) });
        else if (place && latest) {
          latest.location = place;
          latest.isLibrary ||= LIBRARY_FILE.test(place);
        } else break;
      }
    }
    // Without a backtrace, or with one that lacks line numbers, the panic's own place is all there is.
    if (location && !calls.some((call) => call.location && !call.isLibrary)) {
      calls.unshift({ routine: baseName(location).replace(/:.*/, ''), location, isLibrary: calls.length > 0 });
    }
    return { trace: [thrownFromCalls('panic', message.join(' '), calls)], end };
  },
};
