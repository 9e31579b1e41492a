/** What mail programs and gateways put before a subject. */
const MAIL_PREFIXES = /^(?:(?:re|fwd?|aw|wg|antw|tr)(?:\[\d+\])? ?: *|\[(?:ext|extern|external|spam)\] *)+/i;
const PLACEHOLDER =
  /^(?:untitled(?: \w+)?|no (?:subject|title)|new (?:incident|document|case|article|ticket)|(?:kein|ohne) (?:betreff|titel)|unbenannt|title|titel|subject|betreff|todo|tbd|test|draft|entwurf|x+|n a|help|hilfe|problem|issue|error|fehler|question|frage|urgent|dringend|(?:support )?(?:request|anfrage))?$/i;
/** An incident that was saved from the command line is named after its first file. */
const FILE_NAME = /^\S+\.(?:log|txt|zip|gz|tgz|tar|eml|msg|json|xml|csv|har|evtx|pdf|png)$/i;

export const removeMailPrefixes = (title: string): string => title.trim().replace(MAIL_PREFIXES, '');

export const isPlaceholderTitle = (title: string): boolean =>
  FILE_NAME.test(title.trim()) || PLACEHOLDER.test(title.replace(/[^\p{L}\p{N}]+/gu, ' ').trim());
