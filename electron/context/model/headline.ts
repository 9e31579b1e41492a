import { shorten } from '#shared/wording.ts';
import type { CollectedFinding } from '../collector.ts';
import { peersIn } from '../providers/log/peers.ts';

const HEADLINE_CHARS = 140;

const NETWORK_FAILURE =
  /no route to host|connection refused|connection reset|network is unreachable|connect(?:ion)? timed out/i;
const AS_SENTENCE: Record<string, string> = {
  'no route to host': 'No route to host',
  'connection refused': 'Connection refused by',
  'connection reset': 'Connection reset by',
  'network is unreachable': 'Network is unreachable for',
};

/** Thread names, levels, process ids and the like, which stand before what a line says. */
const LEAD =
  /^(?:\s|\[[^\]]{0,120}\]:? |\([\w .#:-]{1,40}\):? |#*\[error\]|[-=*>|#]+ |(?:error|fatal|warning|warn): (?=\S+ )|npm (?:ERR!|error) )+/i;
const FOLDERS = /(?<![\w:/.])(?:[A-Z]:)?(?:[/\\][\w.@+-]+){3,}[/\\](?=[\w.@+-]+[/\\][\w.@+-]+[:(]\d)/g;
const PACKAGE = /\b(?:[a-z]\w*\.){2,}(?=[A-Z]\w*(?:Exception|Error)\b)/g;
const ADVICE = /[;.,]? (?:For more (?:details|information)|See https?:|Please (?:see|refer)).*/i;

/** The first occurrence with its values, where the message has left them out. */
function restoreValues({ message, example = '' }: Pick<CollectedFinding, 'message' | 'example'>): string {
  const [firstLine = ''] = example.split('\n', 1);
  const [opening = ''] = message.split('<*>', 1);
  return message.includes('<*>') && firstLine.trimStart().startsWith(opening) ? firstLine : message;
}

/** A network failure is best told by what could not be reached. */
function nameUnreachedPeer(text: string): string | undefined {
  const failure = NETWORK_FAILURE.exec(text)?.[0].toLowerCase();
  const peer = failure && peersIn(text).find(({ port }) => port);
  return peer ? `${AS_SENTENCE[failure] ?? 'Timed out connecting to'} ${peer.name}:${peer.port}` : undefined;
}

/** The failure in a few words. Values such as ports and durations stay, since they tell most. */
export function writeHeadline(finding: Pick<CollectedFinding, 'message' | 'example' | 'headline' | 'basis'>): string {
  if (finding.headline && finding.basis && finding.basis !== 'statement') return finding.headline;
  const said = restoreValues(finding);
  const text = finding.headline ?? said;
  const plain = text.replace(LEAD, '').replace(ADVICE, '').replace(FOLDERS, '…/').replace(PACKAGE, '');
  return shorten(nameUnreachedPeer(`${text} ${said}`) ?? (plain.replace(/\s+/g, ' ').trim() || text), HEADLINE_CHARS);
}
