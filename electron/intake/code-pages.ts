// Tells code pages apart on a few words, where chardet's statistics need paragraphs: each reading of the bytes is
// scored by how probable its characters are in the language, and the likeliest wins.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** The probability of a character beyond ASCII, given the one before it. */
type Language = (character: string, previous: string) => number;

const SAMPLE_BYTES = 4_096;
const ASCII = 1 / 30;
const IMPOSSIBLE = 1e-9;
const ASCII_LETTER = /[a-z]/i;

/** `common` is the range of codes in which the national standard puts its everyday characters. */
function doubleByte(page: string, common: [first: number, last: number], size: number, frequent: string): Language {
  return (character) => {
    if (character === '\uFFFD' || /\p{Co}/u.test(character)) return IMPOSSIBLE;
    if (frequent.includes(character)) return 0.5 / frequent.length;
    if (/[，。、：；！？（）「」【】“”]/.test(character)) return 0.005;
    const bytes = iconv.encode(character, page);
    const code = bytes.length === 2 ? bytes.readUInt16BE() : 0;
    // Below 0xA1, GBK and its Korean counterpart have only their later additions.
    const isAddition = /gb|euc/.test(page) && (code & 0xff) < 0xa1;
    if (code >= common[0] && code <= common[1] && !isAddition) return 0.4 / size;
    // Korean is hardly ever written with the Chinese characters that make up the rest of its standard.
    return page === 'euc-kr' ? 1e-8 : 1e-6;
  };
}

const KANA = String.fromCharCode(...Array.from({ length: 0x30fc - 0x3041 + 1 }, (_, index) => 0x3041 + index));
const CHINESE =
  '的一是不了在有人中大上到出以要可行能生用成作方分日文件本新建名失接取入未找存服器系程序置定模式理信息告常超求止加更除表目志示正配端口';
const SIMPLIFIED = `${CHINESE}无法错误败连数据库时间户请务统设网络启动开关读写异为这个发现应档图测试报`;
const TRADITIONAL = `${CHINESE}無法錯誤敗連數據庫時間戶請務統設網路啟動開關讀寫異為這個發現應檔圖測試報資料案誌夾`;
const JAPANESE = `${KANA}日本語新規作成設定失敗接続情報処理実行資料画面障害報告書表示`;
const KOREAN =
  '이다는을를에의가하고지한로기서사스니습수없있리자정시대도어일인오류파실패연결데터그베설문보새폴더버용음중작업로록화면';

const latin: Language = (character, previous) => {
  if (/[–—‘’“”„€°§«»\u00a0]/.test(character)) return 0.01;
  if (!/\p{Script=Latin}/u.test(character)) return 1e-5;
  return previous > '\x7f' ? 0.004 : 0.06;
};

const cyrillic: Language = (character, previous) => {
  const lower = character.toLowerCase();
  if (!/[а-яёіїє№]/.test(lower)) return 1e-5;
  const ofLetter = 'оеаинтсрвл'.includes(lower) ? 0.065 : 'кмдпуяыьгзбчй'.includes(lower) ? 0.022 : 0.005;
  if (ASCII_LETTER.test(previous)) return ofLetter / 100;
  if (character === lower) return ofLetter;
  return ofLetter / (/\p{Ll}/u.test(previous) ? 100 : 3);
};

const DOUBLE_BYTE_PAGES: Record<string, Language> = {
  GB18030: doubleByte('gbk', [0xb0a1, 0xd7f9], 3_755, SIMPLIFIED),
  Big5: doubleByte('big5', [0xa440, 0xc67e], 5_401, TRADITIONAL),
  Shift_JIS: doubleByte('shift_jis', [0x889f, 0x9872], 2_965, JAPANESE),
  'EUC-KR': doubleByte('euc-kr', [0xb0a1, 0xc8fe], 2_350, KOREAN),
};
const TEXT_PAGES: Record<string, Language> = {
  'windows-1252': latin,
  'windows-1250': latin,
  'windows-1251': cyrillic,
  'KOI8-R': cyrillic,
  cp866: cyrillic,
  ...DOUBLE_BYTE_PAGES,
  // It shares its codes with Chinese and is far rarer, so only its kana speak for it.
  'EUC-JP': doubleByte('euc-jp', [0xb0a1, 0xcfd3], 10_000, KANA),
};
/** Windows writes the names in a zip in the code page of its console. */
const NAME_PAGES: Record<string, Language> = {
  cp437: latin,
  cp850: latin,
  'windows-1252': latin,
  cp866: cyrillic,
  'windows-1251': cyrillic,
  ...DOUBLE_BYTE_PAGES,
};

function scoreReading(text: string, language: Language): number {
  let score = 0;
  let previous = ' ';
  for (const character of text) {
    score += Math.log(character < '\x80' ? ASCII : language(character, previous));
    // An ASCII letter seldom touches a letter of another alphabet.
    if (ASCII_LETTER.test(character) && /\p{Script=Cyrillic}/u.test(previous)) score += Math.log(1 / 100);
    previous = character;
  }
  return score;
}

function findLikeliestPage(bytes: Buffer, pages: Record<string, Language>): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const scores = Object.entries(pages).map(([page, language]) => ({
    page,
    score: scoreReading(iconv.decode(sample, page), language),
  }));
  return scores.reduce((best, other) => (other.score > best.score ? other : best)).page;
}

/** The code page of Chinese, Japanese or Korean text. Undefined for text in an alphabet. */
export function guessDoubleBytePage(sample: Buffer): string | undefined {
  const page = findLikeliestPage(sample, TEXT_PAGES);
  return TEXT_PAGES[page] === latin || TEXT_PAGES[page] === cyrillic ? undefined : page;
}

/** The names in one archive. Those that are not UTF-8 are taken to share a code page. */
export function decodeFileNames(names: Buffer[]): string[] {
  const legacy = names.filter((name) => !isUtf8(name));
  const page = legacy.length
    ? findLikeliestPage(Buffer.concat(legacy.flatMap((name) => [name, Buffer.from('/')])), NAME_PAGES)
    : '';
  return names.map((name) => (isUtf8(name) ? name.toString() : iconv.decode(name, page)));
}
