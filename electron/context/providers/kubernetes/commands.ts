// The commands that people copy from a terminal along with kubectl's output.
import { asDisplayed } from '../../../intake/copied-text.ts';
import { findKind } from './spellings.ts';

const PROMPT = /^(?:\S{0,120}[$#>%❯➜]|\[[^\]]{1,120}\][$#]|PS [^>]{1,120}>)\s*$/;
export const COMMAND = /^(?:.{0,120}?[$#>%❯➜+] +)?(?:sudo |microk8s[ .]|k3s )?(?:kubectl|oc|k)(?:\.exe)? +(\S.*)/;

export interface Command {
  kind?: string;
  namespace?: string;
  /** The one object that it asks for. */
  name?: string;
  /** It asks for some objects only, by name, label or a filter after it. */
  isNarrowed?: boolean;
  /** What follows is the log of the pod `name`. */
  printsLog?: boolean;
}

export function readCommand(words: string): Command {
  const namespace = /(?:^| )(?:-n|--namespace)[ =]?([a-z\d][\w-]*)/.exec(words)?.[1];
  const plain = words.replace(/(?:^| )(?:-n|--namespace|-o|--output|--context)[ =]?\S+/g, '');
  const logged = /^ *logs +(.*)/.exec(plain.replace(/ (?:-c|--container|--tail|--since|-l)[ =]\S+/g, ''))?.[1];
  if (logged) {
    const name = /(?:^| )(?:pods?\/)?([a-z\d][\w.-]*)(?: |$)/.exec(logged.replace(/[|>].*/, ''))?.[1];
    return { kind: 'Pod', namespace, name, printsLog: true };
  }
  const [, kind = '', rest = ''] = /\b(?:get|describe) +([\w.,-]+)(.*)/.exec(plain) ?? [];
  return {
    kind: kind.includes(',') ? undefined : findKind(kind),
    namespace,
    name: /^[/ ] *([a-z\d][\w.-]*)/.exec(rest)?.[1],
    isNarrowed: /^\/| [a-z\d]| -l|selector|\|/.test(rest),
  };
}

const isTyped = (line: string): boolean => !/^[\w-]+: |^- /.test(line) && (COMMAND.test(line) || PROMPT.test(line));

/** Blanks the commands and prompts around JSON or YAML that was copied from a terminal. Line numbers stay. */
export const withoutCommands = (text: string): string =>
  text.replace(/^[^\s{}"].{0,400}$/gm, (line) => (isTyped(asDisplayed(line)) ? '' : line));
