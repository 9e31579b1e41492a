import { type Call, thrownFromCalls } from '../thrown.ts';
import type { Language } from './language.ts';
import { isRuntimeRoutine, withoutParameters } from './native.ts';

const OPENING = /\*\*\* (SIG[A-Z]+) (?:\(@0x[\da-f]+\) )?received |\*\*\* Check failure stack trace/;
/** Abseil puts the size of the frame before the name. */
const FRAME = /@ +0x[\da-f]+ +(?:(?:\d+|\(unknown\)) +(?=\S))?(\S.*)/;
const OWN_ROUTINE = /^(?:google|absl)::/;

/** The stack that a C++ program with glog or Abseil prints as it dies. */
export const glog: Language = {
  opens: OPENING,
  continues: /(?:PC: )?@ +0x[\da-f]+ /,

  read(lines, start) {
    const calls: Call[] = [];
    let end = start + 1;
    for (; end < lines.length; end++) {
      const name = FRAME.exec(lines[end] ?? '')?.[1];
      if (!name) break;
      const routine = name.startsWith('(unknown)') ? '??' : withoutParameters(name);
      calls.push({ routine, isLibrary: isRuntimeRoutine(routine) || OWN_ROUTINE.test(routine) });
    }
    const signal = OPENING.exec(lines[start] ?? '')?.[1] ?? '';
    return calls.length ? { trace: [thrownFromCalls(signal, '', calls)], end } : undefined;
  },
};
