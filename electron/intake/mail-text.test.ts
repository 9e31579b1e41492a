import { expect, test } from 'vitest';
import { escapeMarkdown } from '#shared/markdown.ts';
import { cleanMailText } from './mail-text.ts';

// All people and companies here are made up.
const PROBLEM = 'The invoice export stops with error E-4711 since Monday.';
const FEHLER = 'Der Export der Rechnungen bricht seit Montag ab.';
const CARD = 'Kim Sample\nHead of Accounting\nNorthwind Example Ltd\nTel: +44 20 7946 0000';
const EARLIER = 'Hello Kim,\n\nwe have reset the password of the Contoso account.\n\nRegards\nLee';
const quote = (text: string) => text.replace(/^/gm, '> ');

test.each([
  ['a closing', `Dear Mr. Miller,\n\n${PROBLEM}\n\nBest regards,\n${CARD}`],
  ['dashes', `Hi team\n${PROBLEM}\n\n-- \n${CARD}\nMeet us at the spring fair in hall four.`],
  ['no closing', `${PROBLEM}\n\n${CARD}`],
  ['no blank line', `Hello,\n${PROBLEM}\nKim Sample | Accounting | kim@northwind.example`],
  ['a first name alone', `Hello,\n\n${PROBLEM}\n\nKim`],
  ['one line', `Hi Lee, ${PROBLEM} Thanks, Kim`],
  ['thanks', `${PROBLEM}\n\nThanks in advance!\nKim\n\nSent from my iPhone`],
  [
    'its own headers',
    `From: Kim <kim@northwind.example>\nTo: Support\nSubject: Export\n\nHello,\n${PROBLEM}\nCheers,\nKim`,
  ],
  ['a disclaimer', `${PROBLEM}\n\nThis e-mail and any attachments\nare confidential. Northwind accepts no liability.`],
  ['a banner', `CAUTION: This email originated from outside of the organization.\n\nHi,\n\n${PROBLEM}`],
  [
    'Outlook’s quotation',
    `${PROBLEM}\n\n________________________________\nFrom: Lee\nSent: Monday, 6 May 2024 10:00\nTo: Kim\nSubject: RE: Login\n\n${EARLIER}`,
  ],
  ['Outlook’s older quotation', `${PROBLEM}\r\n\r\n-----Original Message-----\r\nFrom: Lee\r\n\r\n${EARLIER}`],
  [
    'Gmail’s quotation',
    `${PROBLEM}\n\nOn Mon, May 6, 2024 at 10:00 AM Lee <lee@vendor.example>\nwrote:\n\n${quote(EARLIER)}`,
  ],
  [
    'Apple’s quotation',
    `${PROBLEM}\n\n${quote(`On 6 May 2024, at 10:00, Lee <lee@vendor.example> wrote:\n\n${EARLIER}`)}`,
  ],
  ['an answer below', `On 6 May 2024, Lee wrote:\n${quote(EARLIER)}\n\n${PROBLEM}\n\nKind regards, Kim Sample`],
  [
    'Gmail’s forwarding',
    `FYI\n\n---------- Forwarded message ---------\nFrom: Kim <kim@northwind.example>\nDate: Mon, May 6, 2024\nSubject: Export\nTo: <lee@vendor.example>\n\nHi,\n${PROBLEM}\n\nRegards\n${CARD}`,
  ],
  [
    'Apple’s forwarding',
    `Begin forwarded message:\n\n${quote(`From: Kim <kim@northwind.example>\nSubject: Export\n\n${PROBLEM}\n\n${CARD}`)}`,
  ],
])('an English mail with %s leaves the problem', (_, mail) => {
  expect(cleanMailText(mail)).toBe(PROBLEM);
  expect(cleanMailText(escapeMarkdown(mail))).toBe(PROBLEM);
});

test.each([
  `Sehr geehrte Damen und Herren,\n\nd${FEHLER.slice(1)}\n\nMit freundlichen Grüßen / Best regards\ni. A. Erika Muster\nBeispiel GmbH\n\nSitz der Gesellschaft: Köln`,
  `Guten Tag Frau Dr. Müller,\n${FEHLER}\nVG Erika\n\nVon meinem iPhone gesendet`,
  `Hallo zusammen,\n\n${FEHLER}\n\nDanke und Gruß\nErika\n\nVon: Lee <lee@vendor.example>\nGesendet: Montag, 6. Mai 2024 10:00\nAn: Erika\nBetreff: AW: Login\n\n${EARLIER}`,
  `${FEHLER}\n\nAm 06.05.2024 um 10:00 schrieb Lee <lee@vendor.example>:\n${quote(EARLIER)}`,
  `${FEHLER}\n\nErika Muster\nEinkauf\nBeispiel GmbH & Co. KG\nMusterweg 1, 50667 Köln\n\nDiese E-Mail enthält vertrauliche Informationen.`,
  `Zur Info, siehe unten.\n\nAnfang der weitergeleiteten Nachricht:\n\nVon: Erika <erika@beispiel.example>\nBetreff: Export\n\nMoin,\n${FEHLER}\nLG\nErika`,
])('the German mail %j leaves the problem', (mail) => {
  expect(cleanMailText(mail)).toBe(FEHLER);
  expect(cleanMailText(escapeMarkdown(mail))).toBe(FEHLER);
});

test.each([
  'We upgraded.\nFrom: 4.1\nTo: 4.2\nNow it fails.',
  'The build fails:\n\n> shop@1.0.0 build\n> tsc\n\nerror TS2304',
  'It works again.\nThanks to the patch, the export is fast.\nBest Practices says to keep it.',
  'Open these in turn:\n\nSettings\nNetwork\nProxy',
  'Mail is refused:\n```\nFrom: a@example.com\nTo: b@example.com\n\nHello,\n```\nIt has no date.',
  'Hi-res pictures fail.\n\nHello World does not compile either.',
  'It crashes.\n\nINFO | Started\nINFO | Loading connector@1.1.3',
  'It is off.\n\nReferences\nwww.vendor.example/manual',
  'Run it.\n--\nERROR no such table',
])('%j is no mail, and stays whole', (text) => expect(cleanMailText(text)).toBe(text));

test('a log below the signature stays, and so does a second mail', () => {
  const log = '2024-05-06 10:00:00 ERROR Export failed';
  expect(cleanMailText(`Hi,\n${PROBLEM}\n\nRegards\n${CARD}\n\n${log}`)).toBe(`${PROBLEM}\n\n${log}`);
  expect(cleanMailText(`${PROBLEM}\n\nRegards\nKim\n\nHallo,\n\n${FEHLER}\n\nGruß\nErika`)).toBe(
    `${PROBLEM}\n\n${FEHLER}`,
  );
});
