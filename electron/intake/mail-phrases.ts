// What people and mail programs write around a message. Each pattern is tried on one trimmed line of bounded length.

const anyOf = (...choices: string[]): string => `(?:${choices.join('|')})`;

const HELLO = anyOf(
  'hi|hello|hey|dear|greetings|good (?:morning|afternoon|evening|day)|to whom it may concern',
  'hallo|moin|servus|liebe[rs]?|sehr geehrte[rs]?|werte[rs]?|guten (?:morgen|tag|abend)|grüß gott|grüezi',
  'bonjour|hola|buongiorno|geachte',
);
/** The greeting and whom it greets. Its group is what follows on the same line. */
export const GREETING = new RegExp(
  String.raw`^${HELLO}(?: (?:(?:mrs?|ms|dr|prof|hr|fr)\.|[\p{L}'’/&-]+)(?: (?:(?:mrs?|ms|dr|prof|hr|fr)\.|[\p{L}'’/&-]+)){0,5})?(?: ?[,!:.–—](?: +(.*))?| - (.*))?$`,
  'iu',
);

const REGARDS = anyOf(
  '(?:(?:many )?(?:thanks|thank you)(?: in advance)?(?:,| and| &) )?(?:with )?(?:(?:very )?(?:best|kind|kindest|warm|warmest) )?(?:regards|rgds)',
  'best wishes|all the best|(?:yours )?(?:sincerely|faithfully|truly)(?: yours)?|respectfully',
  '(?:(?:vielen )?danke?(?: im voraus| vorab)?(?:,| und| &) )?(?:mit )?(?:(?:freundlich|best|herzlich|viel|lieb|schön|sonnig|kollegial)e[mnr]? )?gr(?:u|ü|ue)(?:ß|ss)(?:en?)?(?: aus \\p{L}+| nach \\p{L}+)?',
  'mfg|hochachtungsvoll|(?:bien )?cordialement|saludos|met vriendelijke groet(?:en)?|cordiali saluti',
);
const THANKS = anyOf(
  '(?:many )?thanks(?: a lot| again| so much)?|thank you(?: very much| so much)?|thx|cheers|best|yours|br|kr',
  '(?:vielen|besten|herzlichen) dank|danke(?: ?schön| sehr)?|vg|lg|bg|merci',
);
const IN_ADVANCE =
  '(?: in advance| for (?:your|the|any) (?:help|support)| im voraus| vorab| für (?:ihre|eure|deine|die) (?:hilfe|unterstützung))?';
/** Their group is what follows on the same line, which is a name if they close the mail. */
export const FORMAL_CLOSING = new RegExp(`^${REGARDS}(?: ?[/|] ?${REGARDS})*(?:[,.! ]+(.*))?$`, 'iu');
export const CASUAL_CLOSING = new RegExp(`^${THANKS}${IN_ADVANCE}(?:[,.! ]+(.*))?$`, 'iu');

export const DEVICE_NOTE =
  /^(?:sent (?:from|with|via) (?:my |outlook|mail for|yahoo|proton)|get outlook for|von meinem .{1,40} gesendet|gesendet (?:von|mit) (?:meinem|outlook|der|mail)|outlook für .{1,20} (?:herunterladen|beziehen))/i;

export const DISCLAIMER = new RegExp(
  anyOf(
    '\\b(?:this|the information (?:contained )?in this) (?:e-?mail|message|communication|transmission)\\b.{0,160}\\b(?:confidential|privileged|intended (?:solely|only|exclusively))',
    'not the intended (?:recipient|addressee)|received this (?:e-?mail|message|communication) (?:in error|by mistake)',
    '^(?:confidentiality notice|legal notice|vertraulichkeitshinweis)|consider the environment before printing',
    '(?:e-?mail|message) originated (?:from )?outside|^\\[?external(?: e-?mail| sender)?\\]?:?$',
    'diese (?:e-?mail|nachricht|mitteilung).{0,160}(?:vertraulich|rechtlich geschützt)|nicht der (?:richtige|beabsichtigte|vorgesehene) (?:adressat|empfänger)',
    'diese (?:e-?mail|nachricht) (?:stammt|kommt) von (?:außerhalb|einem externen)|sitz der gesellschaft|\\bHR[AB] ?\\d{3}|registered in england',
  ),
  'i',
);

/** Gmail, Apple Mail and Thunderbird name the writer above a quotation. */
export const ATTRIBUTION =
  /^(?:on .{0,80}\d.{0,200} wrote|am .{0,80}\d.{0,80} schrieb.{0,200}|.{1,150} schrieb am .{0,60}\d.{0,40}|.{1,80}<[^<>]{3,100}> (?:wrote|schrieb)|.{1,80} wrote on .{0,60}\d.{0,30}|le .{0,80}\d.{0,200} a écrit|el .{0,80}\d.{0,200} escribió|op .{0,80}\d.{0,80} schreef.{0,200}) ?:$/i;

export const SEPARATOR =
  /^(?:-{2,} ?(?:original[ -]?(?:message|nachricht)|forwarded message|ursprüngliche nachricht|weitergeleitete nachricht|message d'origine) ?-{2,}|(?:begin forwarded message|anfang der weitergeleiteten (?:nachricht|e-mail)):)$/i;

export const SENDER_HEADER = /^(?:from|von|de|van) ?: *(\S.*)$/i;
export const HEADER =
  /^(?:from|sent|date|to|cc|bcc|reply-to|subject|importance|attachments|von|gesendet|datum|an|kopie|antwort an|betreff|priorität|wichtigkeit|anlagen|de|envoyé|à|objet|enviado|para|asunto|van|verzonden|aan|onderwerp) ?:/i;

/** All that someone writes who only passes a mail on. */
export const POINTER =
  /\b(?:fyi|fya|see below|(?:mail|message) below|forwarding|forwarded|siehe unten|s\. ?u\.|zur info|zur kenntnis|z\. ?k\.|anbei|weitergeleitet|(?:take|have) a look|look into this|bitte (?:prüfen|übernehmen|ansehen|anschauen))/i;

export const COMPANY =
  /(?:\p{Lu}[\p{L}\d&.'-]{0,30} (?:& )?){1,4}(?:GmbH|AG|KG|SE|OHG|Inc|Ltd|Limited|LLC|LLP|PLC|plc|Corp|Corporation|S\.A|B\.V|AB|Oy)(?!\p{L})/u;
export const CONTACT =
  /[\w.+-]@[\w-]+\.|\bwww\.|\+\d[\d ()/.-]{7}|\(\d{3}\) ?\d{3}|\b\d{3}-\d{3}-\d{4}|\b(?:tel|telefon|phone|mobile?|fax|cell|[tmpf])\.?:? *[+(0]\d/i;
