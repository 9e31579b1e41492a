import { shorten } from '#shared/wording.ts';
import type { CollectedFinding } from '../collector.ts';
import { peersIn } from '../providers/log/peers.ts';

const HEADLINE_CHARS = 140;
/** No more of a message is read, so that the patterns stay quick. */
const TEXT_CHARS = 1_500;

const NETWORK_FAILURE =
  /no route to host|connection refused|connection reset|network is unreachable|connect(?:ion)? timed out/i;
const UNKNOWN_HOST = /\blookup ([\w.-]{1,200})(?: on \S{1,60})?: no such host|getaddrinfo ENOTFOUND ([\w.-]{1,200})/;
const AS_SENTENCE: Record<string, string> = {
  'no route to host': 'No route to host',
  'connection refused': 'Connection refused by',
  'connection reset': 'Connection reset by',
  'network is unreachable': 'Network is unreachable for',
};

/** Thread names, levels, process ids and the like, which stand before what a line says. */
const LEAD =
  /^(?:\s|\[[^\]]{0,120}\]:? |\([\w .#:-]{1,40}\):? |#*\[error\]|[-=*>|#_]+ |(?:error|fatal|warning|warn): (?=\S+ )|npm (?:ERR!|error) )+/i;
const FOLDERS = /(?<![\w:/.])(?:[A-Z]:)?(?:[/\\][\w.@+-]+){3,}[/\\](?=[\w.@+-]+[/\\][\w.@+-]+[:(]\d)/g;
const PACKAGE = /\b(?:[a-z]\w*\.){2,}(?=[A-Z]\w*(?:Exception|Error)\b)/g;
const ADVICE = /[;.,]? (?:For more (?:details|information)|See https?:|Please (?:see|refer)).*/i;

/** The first occurrence with its values, where the message has left them out. */
function restoreValues({ message, example = '' }: Pick<CollectedFinding, 'message' | 'example'>): string {
  const [firstLine = ''] = example.split('\n', 1);
  const [opening = ''] = message.split('<*>', 1);
  return message.includes('<*>') && firstLine.trimStart().startsWith(opening) ? firstLine : message;
}

/** Java's loggers write `null` for a missing message. Where the exception was thrown says more. */
function placeBareException({ headline, frames }: Pick<CollectedFinding, 'headline' | 'frames'>): string | undefined {
  const routine = frames?.[0]?.routine.split('.').slice(-2).join('.');
  return routine && headline?.endsWith(': null') ? headline.replace(/: null$/, () => ` in ${routine}`) : undefined;
}

/** A network failure is best told by what could not be reached. */
function nameUnreachedPeer(text: string): string | undefined {
  const unknown = UNKNOWN_HOST.exec(text)?.slice(1).find(Boolean);
  if (unknown) return `Cannot resolve the host ${unknown}`;
  const failure = NETWORK_FAILURE.exec(text)?.[0].toLowerCase();
  const peer = failure && peersIn(text).find(({ port }) => port);
  return peer ? `${AS_SENTENCE[failure] ?? 'Timed out connecting to'} ${peer.name}:${peer.port}` : undefined;
}

/** A sentence, where more follows it. An abbreviation or a number ends none. */
const FIRST_SENTENCE = /^.{30,}?(?:[a-z]{3}|[)'"])[.!](?= [A-Z\d])/;
/** What introduces the reason in a message that passes on another's. */
const BEFORE_REASON = /[:(] ?(?=[A-Z]\w*(?:Exception|Error): )|\b(?:Reason|[Cc]aused by): |\bdesc = "?/g;

/** A long message keeps its first sentence. If it passes on a reason, it keeps its opening and the innermost reason. */
function condense(text: string): string {
  if (text.length <= HEADLINE_CHARS) return text;
  const marker = [...text.matchAll(BEFORE_REASON)].at(-1);
  if (!marker) return FIRST_SENTENCE.exec(text)?.[0] ?? text;
  const reason = text.slice(marker.index + marker[0].length).replace(/"$/, '');
  const [opening = ''] = text.slice(0, marker.index).split(/ \(|: rpc error|, /, 1);
  const both = `${opening} — ${reason}`;
  return both.length <= HEADLINE_CHARS ? both : (FIRST_SENTENCE.exec(reason)?.[0] ?? reason);
}

/** It was cut short within the reason that it passes on, which the message still has. */
const isCutInReason = (headline: string): boolean =>
  headline.endsWith('…') && headline.replace(PACKAGE, '').search(BEFORE_REASON) > 0;

/** The failure in a few words. Values such as ports and durations stay, since they tell most. */
export function writeHeadline(
  finding: Pick<CollectedFinding, 'message' | 'example' | 'headline' | 'basis' | 'frames'>,
): string {
  if (finding.headline && finding.basis && finding.basis !== 'statement') return finding.headline;
  const said = restoreValues(finding).slice(0, TEXT_CHARS);
  const whole = isCutInReason(finding.headline ?? '') ? undefined : finding.headline?.slice(0, TEXT_CHARS);
  const text = placeBareException(finding) ?? whole ?? said;
  const plain = text.replace(LEAD, '').replace(ADVICE, '').replace(FOLDERS, '…/').replace(PACKAGE, '');
  return shorten(
    nameUnreachedPeer(`${text} ${said}`) ?? (condense(plain.replace(/\s+/g, ' ').trim()) || text),
    HEADLINE_CHARS,
  );
}
