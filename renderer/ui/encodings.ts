/** The choices for a file whose encoding was guessed wrongly. */
export const ENCODING_LABELS: Record<string, string> = {
  '': 'Detect',
  'utf-8': 'Unicode (UTF-8)',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  cp850: 'DOS Western European',
  macintosh: 'Mac Roman',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese (Shift JIS)',
  'euc-kr': 'Korean',
};
