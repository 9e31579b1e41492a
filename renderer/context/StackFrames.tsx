import type { StackFrame } from '#shared/incident-model.ts';
import { countOf } from '#shared/wording.ts';

/** The calls that led to a failure, innermost first. */
export function StackFrames({ frames, isOpen }: { frames: StackFrame[]; isOpen: boolean }) {
  return (
    <details className="stack-frames" open={isOpen}>
      <summary className="muted">Stack of {countOf(frames.length, 'frame')}</summary>
      <ol aria-label="Stack frames">
        {frames.map(({ routine, file, line }, depth) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a recursion repeats its frame, and none holds state
          <li key={depth} className="wrap">
            {routine} {file && <span className="muted">{line ? `${file}:${line}` : file}</span>}
          </li>
        ))}
      </ol>
    </details>
  );
}
