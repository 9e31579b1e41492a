import { CASUAL_CLOSING, COMPANY, FORMAL_CLOSING, SENDER_HEADER } from '../intake/mail-phrases.ts';
import { dissectMail, readLeadingName } from '../intake/mail-text.ts';

const MAIL_DOMAIN = /[\w.+-]@((?:[\w-]{1,63}\.){1,5}[a-z]{2,20})/gi;
const DEEPEST_QUOTE = 5;
/** A mailbox that everyone has, or a role, is no one's name. */
const IMPERSONAL = /\b(support|team|service|help ?desk|admin|gmail|outlook|hotmail|yahoo|gmx)\b/i;

/** The people, companies and domains that a mail's signatures and headers name, in the mails that it quotes too. */
export function listCorrespondents(text: string, depth = 0): string[] {
  const lines = dissectMail(text).filter(({ plain }) => plain);
  const names: (string | undefined)[] = [];
  let isNameDue = true;
  for (const { plain, part } of lines) {
    if (part === 'text' || part === 'greeting') isNameDue = true;
    if (part === 'text' || part === 'greeting' || part === 'quote') continue;
    names.push(COMPANY.exec(plain)?.[0], SENDER_HEADER.exec(plain)?.[1]?.replace(/ *[<[].*|"/g, ''));
    names.push(...Array.from(plain.matchAll(MAIL_DOMAIN), ([, domain]) => domain));
    if (part !== 'signature' || !isNameDue) continue;
    const closing = FORMAL_CLOSING.exec(plain) ?? CASUAL_CLOSING.exec(plain);
    const name = readLeadingName(closing ? (closing[1] ?? '') : plain)?.replace(/^i\. ?[AV]\. /, '');
    // A first name alone is too often a common word.
    if (name?.includes(' ')) names.push(name);
    isNameDue = name === undefined;
  }
  const quoted = lines.filter(({ part }) => part === 'quote').map(({ plain }) => plain.replace(/^> ?/, ''));
  if (quoted.length && depth < DEEPEST_QUOTE) names.push(...listCorrespondents(quoted.join('\n'), depth + 1));
  return [...new Set(names.flatMap((name) => (name && !IMPERSONAL.test(name) ? name : [])))];
}
