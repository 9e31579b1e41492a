// How build servers, container builds and terminals mark up the output of a run.
import { anyPattern } from './vocabulary.ts';

export type Outcome = 'passed' | 'failed';

export type Marker =
  /** A step begins. Prompts inside it are its own output. */
  | { type: 'step'; name?: string }
  /** A command as a terminal echoes it. */
  | { type: 'prompt'; name: string }
  /** The steps from here on tidy up, and an outcome that follows belongs to the step before them. */
  | { type: 'tidying' }
  | { type: 'step-end'; outcome: Outcome }
  | { type: 'run-end'; outcome: Outcome }
  /** What the step has printed so far is its own script. */
  | { type: 'script-end' }
  /** Markup with nothing to read. */
  | { type: 'markup' };

const STEP =
  /^(?:##\[group\]Run |##\[section\]Starting: |Step \d+\/\d+ : |STEP \d+(?:\/\d+)?: |====>> )(.*)|^travis_time:start:/;
const PROMPT = /^(?:\$|[\w.-]+@[\w.-]+:\S*[$#]|\[[\w.-]+@[^\]]+\][$#]|PS [^>]{1,200}>|[A-Z]:\\[^>]{0,200}>) ?(\S.*)/;
const TIDYING =
  /^(?:Running after[_ ]script|Post job cleanup\.|Uploading artifacts for failed job|Cleaning up (?:project directory|file based))/;
const SCRIPT_END = /^shell: .*\{0\}/;
const EXIT_CODE = anyPattern(
  '',
  /" (?:failed and )?exited with (\d+)(?: during .*)?\.$|^The command \S+ exited with (\d+)\.$/,
  /^(?:##\[error\]|Error: )(?:Process completed|\S+ exited|The process .* failed) with (?:exit )?code '?(\d+)/,
  /^ERROR: Job failed.*exit (?:code|status) (\d+)|^Exited with code (?:exit status )?(\d+)|^The command '.*' returned a non-zero code: (\d+)/,
);
const RUN_PASSED =
  /^(?:Done\. Your build exited with 0|Finished: SUCCESS|Job succeeded|(?:\[INFO\] )?BUILD SUCCESS|Build succeeded\.|Cleaning up orphan processes)/;
const RUN_FAILED =
  /^(?:Done\. Your build exited with [1-9]|Finished: (?:FAILURE|UNSTABLE|ABORTED)|Your build has been stopped)/;
const MARKUP =
  /^(?:travis_(?:time|fold):|##\[(?:end)?group\]|##\[(?:section|debug|command)\]|section_(?:start|end):\d|\[Pipeline\] )/;

export function readMarker(line: string): Marker | undefined {
  const exit = line.includes('xit') || line.includes('code') ? EXIT_CODE.exec(line) : null;
  if (exit) return { type: 'step-end', outcome: exit.slice(1).includes('0') ? 'passed' : 'failed' };
  const step = STEP.exec(line);
  if (step) return { type: 'step', name: step[1] };
  const command = PROMPT.exec(line)?.[1];
  if (command && !/^\$\S/.test(line)) return { type: 'prompt', name: command };
  if (SCRIPT_END.test(line)) return { type: 'script-end' };
  if (TIDYING.test(line)) return { type: 'tidying' };
  if (RUN_PASSED.test(line)) return { type: 'run-end', outcome: 'passed' };
  if (RUN_FAILED.test(line)) return { type: 'run-end', outcome: 'failed' };
  return MARKUP.test(line) ? { type: 'markup' } : undefined;
}

/** Only a build server writes these. */
export const BUILD_SERVER =
  /travis_(?:time|fold):|##\[(?:group|section|error)\]|section_start:\d|\[Pipeline\] |^(?:\[\S+\] )?(?:Finished: [A-Z]+$|Started by (?:user|an SCM|upstream|timer)|Running with gitlab-runner)/m;

/** A build tool writes these, also when all that it does is to start a service. */
export const BUILD_TOOL =
  /\bBUILD (?:FAIL|SUCCESS)|^\[INFO\] Scanning for projects|^> Task :|^npm (?:ERR!|error) |^g?make(?:\[\d+\])?: |^#\d+ \[|^Step \d+\/\d+ : |^=+ test session starts/m;

const ISO_TIME = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)`;
/** gdb and PHP number their frames as a container build numbers its stages. */
const FRAME_BEHIND_NUMBER = String.raw` |0x[\da-f]+ |\{main\}|\[internal f|\S{1,400}\(\d+\): |\S{1,400} \(.{0,500}\) at \S`;
/** A build server's time, a container build's stage, and the task of a build tool. Each may be absent. */
const PREFIX = new RegExp(
  String.raw`^\uFEFF?(?:(?:[^\t]{1,80}\t[^\t]{1,120}\t\uFEFF?)?\[?(${ISO_TIME})\]?(?: |$)|\[\d\d:\d\d:\d\d\] )?(?:#(\d+) (?!${FRAME_BEHIND_NUMBER})(?:\d+\.\d+(?: |$))?)?(?: *\[(?:exec|java|javac|junit\d?)\] )?`,
);

export interface OutputLine {
  text: string;
  time?: string;
  /** The stage of a container build that wrote it. */
  stage?: string;
}

/** Separates what a program wrote from what the tools around it put in front. */
export function splitPrefix(line: string): OutputLine {
  const [prefix = '', time, stage] = PREFIX.exec(line) ?? [];
  return { text: line.slice(prefix.length).trimEnd(), time, stage };
}
