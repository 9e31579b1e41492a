import type { IncidentFields } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import type { MailMessage } from '../intake/documents/format.ts';

/** A mail fills what is still blank and adds to the description. It replaces nothing that someone wrote. */
export function fieldsFromMail(
  { subject, description, requester }: Partial<IncidentFields>,
  mail: MailMessage,
): Partial<IncidentFields> {
  const paragraphs = description?.includes(mail.text) ? [description] : [description, mail.text];
  return {
    subject: subject || mail.subject.slice(0, 1_000),
    description: paragraphs.filter(Boolean).join('\n\n').slice(0, LIMITS.queryChars),
    requester: requester || mail.sender.slice(0, 1_000),
    ...(!description && mail.sent && { reported: mail.sent }),
  };
}
