import type { Extraction, MailMessage } from './format.ts';

const GARBLED = "Some of the mail's text is not in the encoding that it names, and shows as \uFFFD.";

/** What is common to mails of every format. `sent` may be any date that a mail's header can hold. */
export function extractMail(mail: MailMessage, headers: string, write: (text: string) => void): Extraction {
  const sent = Date.parse(mail.sent ?? '');
  write(mail.text);
  return {
    mail: { ...mail, sent: Number.isNaN(sent) ? undefined : new Date(sent).toISOString() },
    appendix: `--- Headers ---\n${headers}`,
    damage: `${mail.subject}${mail.text}`.includes('\uFFFD') ? GARBLED : undefined,
  };
}
