import { anyPattern, CRASH, MECHANISM } from './vocabulary.ts';

/** The ways in which a line can say that something failed. */
export type StatementKind =
  /** The program died. */
  | 'crash'
  /** A compiler, linker or linter reports an error, usually with its place. */
  | 'diagnostic'
  | 'exception'
  /** Names a test that failed. */
  | 'test'
  /** Says what a test expected and what it got. */
  | 'assertion'
  | 'timeout'
  /** Has a label such as `error:` or `[FATAL]`. */
  | 'labelled'
  /** Names a file and a line, as linters do, and no level. */
  | 'located'
  /** Says so in words only, such as "could not open". */
  | 'worded'
  | 'warning'
  /** Repeats that something failed, or gives an exit code. */
  | 'summary';

/** What a line says is in its start, and the patterns stay quick on a short text. */
const LONGEST_STATEMENT = 600;

/** One quick scan, which nearly all harmless lines fail. */
const HINT =
  /err|fail|fatal|exception|warn|not\b|n't|unable|\bno |denied|refused|invalid|missing|unknown|illegal|unre[acs]|unsupported|und[e]|expect|assert|abort|panic|kill|fault|time|exit|exceed|out of|too many|in use|lost|broken|crash|corrupt|dead|conflict|mismatch|reject|terminate|sanitizer|sig[a-z]{3}|problem|offen[sc]|fehl|\*\*|[✗✖✘×●❌]|^E\b|^! |\d\)|:\d+:|\d:\d+ |line \d|unbound|dumped|detected| 5\d\d\b/i;

/** A test that passed may have any words in its title. */
export const SUCCESS = anyPattern(
  '',
  /^\W{0,4}(?:[✓✔√✅]|ok\b|OK\b|PASS(?:ED)?\b|\[ *(?:OK|PASSED|\+) *\]|Passed\b|[Ss]uccess(?:fully)?\b)/,
  /(?:\s|\.\.\.|\[)(?:ok|OK|PASS(?:ED)?|SUCCESS(?:FUL)?|[✓✔])\]?\.?(?: +[[(][^\])]{1,20}[\])])?$|' passed \(/,
  /\b(?<!not (?:\w{1,12} )?)(?:succeeded|successfully)\b(?!.*\bbut\b)/,
);

/** Says what is about to be done, or echoes a command. */
export const ANNOUNCEMENT = anyPattern(
  '',
  /^\W{0,4}(?:RUN\b|SKIP(?:PED)?\b|XFAIL|Test (?:Case|Suite) .* started|[Cc]hecking (?:for|whether|if) |Performing Test |Looking for )/,
  /^(?:\+{1,4} |> \S*@\S* )|^\W{0,4}(?:Download(?:ing|ed)|Installing|Compiling|Unpacking|Setting up|Selecting|Preparing|Fetching|Collecting|Copying|Copied|Get:\d+|inflating|creating|extracting):? /,
  /This is an informational message|^\(Use `/,
);

const SUMMARY = anyPattern(
  'i',
  /\bmake(?:\.exe)?(?:\[\d+\])?: \*\*\* (?!No rule|No targets)|recipe for target .* failed|ninja: build stopped|ld returned \d+ exit|linker command failed/,
  /\b(?:exit(?:ed|ing)?|returned|terminated|finished|completed|ended|failed|stopped)(?: with)?(?: an?)?(?: non-zero)?(?: exit| error| status| return)? ?(?:code|status|value):? ?\W?-?[1-9]|exited with [1-9]|non-zero (?:exit|code)/,
  /^\W{0,12}(?:error\W{1,4}|info\W{1,4})?(?:(?:the )?(?:build|tests?(?: run| suite)?|job|compilation|command|script|task|step|run|configure|install(?:ation)?)s? )?(?:fail(?:ed|ures?|s)?|aborted|errors)(?: in [\dhms. ]+)?\W*$/,
  /\b(?:build|compilation|tests?) (?:has )?fail(?:ed|ure)\b(?!: \w)|^\w+ aborted!$|abort(?:ing|ed) due to|could not compile|errors occurred|compilation terminated|compilation error ?:? ?$|errored after|^Finished: |the following .{0,40} failed|there (?:are|were) (?:test failures|failing tests)/,
  /(?<![\w.:/-])(?:[1-9]\d*|one|two|three|four|some) (?:\w+ )?(?:errors?|fail(?:ed|ing|ures?)|problems?|offen[sc]es?)(?: found| generated| detected| in\b| out of|[,.;:)]| \(|$)|\b(?:failures|errors|failed)[:=] ?[1-9]\d*(?:[,)]|$)|\bFailed \d+\/\d+/,
  /^npm (?:ERR!|error)(?:$| (?:code|errno|syscall|path|argv|node|npm|Linux|Darwin|Windows_NT|cwd|command|Exit status|Failed at|This is|A complete|Test failed|Please|Make sure|If you|not with|Tell the|You can|Or if|There is|Lifecycle|\s|\S+@\S+ [\w:-]+: ))|ELIFECYCLE/,
  /due to earlier failure|marked build as failure|subprocess-exited-with-error|did not (?:run|complete) successfully/,
  /\[Help \d\]|re-run \w+ (?:with|using)|to see the full stack trace|for more information (?:about|on)|for help, |please refer to |after correcting the problems|^\W*(?:error\W+)?total time|^FAIL\s+\S+\s+[\d.]+s$|^FAILED: \S+ ?$|^> Task \S+ FAILED|^\W*error\W*$(?<!:)/,
);

const DIAGNOSTIC = anyPattern(
  'i',
  /(?:[:(]\d+(?:[:,]\d+)?\)?|\.\w{1,8}) ?(?::| -) ?(?:fatal |parse |syntax |runtime )?error\b|\berror(?: ?\[?[A-Z]{1,5}\d{3,5}\]?| in \S+\.[a-z]\w*)/,
  /^\W{0,3}(?:error|e)\W{1,3}\S+\.\w{1,6}: ?[[(]?\d+|^\d+:\d+ +error |^[a-z]\w* error (?:at|in|on) |^! (?!\[)\w/,
  /undefined (?:reference|symbols?) |unresolved external|multiple definition of|no rule to make target/,
);
const EXCEPTION = anyPattern(
  '',
  /(?:^|[\s:(>\]])(?:[\w$]+(?:\.|::|\\))*[A-Z][\w$]*(?:Exception|Error)(?:\$\w+)?(?: \[\w+\])?(?:: |:$|\)$)/,
  /^(?:\S+:\d+: )?(?:[\w$]+\.)*[A-Z][\w$]*(?:Exception|Error)$|^\*\* \([\w.]+\) |\b(?:java\.lang|System)\.(?:Exception|Error): |^Exception: /,
);
const FAILED_TEST = anyPattern(
  '',
  /^\W{0,8}(?:FAIL(?:ED|URE)?|Fail(?:ure|ed)|not ok)(?::|\s*\]|\s+(?!to\b|with\b|at\b|in\b))|^(?:[✗✖✘×●❌]|\[-\]) ?\S|\bFailed test\b/,
  /[\s.[](?:FAIL(?:ED|URE)?|ERROR)[\]!]?(?: +[[(][^\])]{1,20}[\])])?$|<<< (?:FAILURE|ERROR)|\*\*\* FAILED|' failed \(|^_{3,} \S.* _{3,}$/,
);
const NUMBERED_TEST = /^\d{1,3}\)(?: |$)/;
const ASSERTION = anyPattern(
  'i',
  /assert\w*\b.{0,200} (?:fail|error)|failed assert|^E {2,}\S|^failure\/error: |\bexpected\b.{0,300}\b(?:but|got|actual|received|found|to (?:be|equal|eq|have|match|include|contain))\b/,
  /^(?:expected|expecting|actual|received(?!: (?:from|by) ))\b\W|expected, but|\bgot\b.{0,200}\bwant\b|^expect\(/,
);
const TIMEOUT =
  /\btimed out\b|\btime-?out (?:of|after|exceeded|expired|waiting|while|reached)\b|exceeded (?:the )?(?:maximum )?(?:\w+ )?time|deadline exceeded|no output has been received/i;
const LABELLED = anyPattern(
  '',
  /^(?:[\w./-]{1,60}:? ){0,2}\W{0,4}(?:[Ee]rror|ERROR|ERR!|[Ff]atal|FATAL|SEVERE|CRITICAL|Fehler|FEHLER)(?: ?[:\]!]| - | \[)|^(?:[\w.-]{1,40}: )?(?:error|ERROR|FATAL|Error) \S|^E: /,
  /(?:[[|]|[\d\]:|-] +)(?:ERROR|FATAL|SEVERE|CRITICAL)[\s\]:|]|\[(?:error|fatal)\]|"(?:error|errorMessage|error_description)": ?"[^"]* |<(?:failure|error) [^>]*message=/,
);
export const LOCATED =
  /^[^\s:]{0,200}[\w-]\.\w{1,8}(?:: ?\d+(?::\d+)?:|\(\d+(?:,\d+)?\):) ?(?!in [`']|\s*$)|\bat line \d+, column \d+|\bfailed (?:on|at) line \d/;
const WARNING = /(?:^|[\s[:(])warn(?:ing)?s?(?:[:\]!]| [A-Z]+\d+| {2})|\bWARN(?:ING)?\b|^W: |^warning /i;
const NOTE = /^\S* ?\W{0,3}(?:note|help|hint|info|notice|debug)[:\]]/i;

const FAILURE_WORDS = anyPattern(
  'i',
  /\b(?:failed|failure|fatal|abnormally|refused|denied|rejected|aborted|crashed|unreachable|unable to|cannot|can't|can not|could ?not|couldn't|not found|did not succeed|exceeded)\b/,
  /\b(?:an? |with |got |[a-z]+ly )?error(?::| (?:while|when|in|on|at|during|from|occurred|code|\w+ing)\b)|\b(?:an|with|got|unhandled|uncaught|unexpected|caught) (?:error|exception)\b|\bexception(?::| in | while )/,
  /^(?:\S+: )?(?:invalid|illegal|missing|unknown|unsupported|unrecogni[sz]ed|unexpected|lost) |\bno (?:\S+ ){1,3}found\b|\bfehlgeschlagen\b/,
);
const FAILED_REQUEST = /^(?:GET|POST|PUT|PATCH|DELETE) \S+ 5\d\d\b|\bwith status(?: code)?:? 5\d\d\b/;
/** Such as `ORA-01017:` or an HRESULT. A program wrote that, and not a person. */
const ERROR_CODE = /\b[A-Z]{2,8}-?\d{4,6}: |\b0x[8cC][\da-fA-F]{7}\b/;
const NO_FAILURE =
  /\b(?:0|no|zero|without(?: any)?) (?:\w+ )?(?:errors?|fail\w*|rejected)|\b(?:errors?|fail\w*) ?[:=] ?(?:(?:0|none|null|nil|false)\b|<nil>|\w{0,12}\(\)$|\[\]|\{\})/gi;
/** Addresses, paths, options and names, in which a word such as "error" says nothing. */
const NAME = /(?<!\S)(?:--?[A-Za-z]\S*|[^\s/\\_]*[/\\_]\S*|[^\s.-]+[.-]\w\S*)/g;
/** A title that says what is tested, such as "should fail when the disk is full". */
const TEST_TITLE =
  /^(?:it |test )?(?:should|must|throws|raises|returns|rejects|fails|errors|handles|reports|does not|doesn't|when|with|given) /i;

/** How a line of output states a failure, if it does. The line has no indentation, time or other prefix. */
export function classifyStatement(line: string): StatementKind | undefined {
  const whole = line.length > LONGEST_STATEMENT ? line.slice(0, LONGEST_STATEMENT) : line;
  if (!HINT.test(whole) || SUCCESS.test(whole) || ANNOUNCEMENT.test(whole)) return undefined;
  const text = whole.replace(NO_FAILURE, '');
  if (CRASH.test(text)) return 'crash';
  if (DIAGNOSTIC.test(text)) return 'diagnostic';
  if (SUMMARY.test(text) && !MECHANISM.test(text)) return 'summary';
  if (WARNING.test(text) && !LABELLED.test(text)) return 'warning';
  if (EXCEPTION.test(text)) return 'exception';
  if (FAILED_TEST.test(text)) return 'test';
  if (TEST_TITLE.test(text)) return undefined;
  if (ASSERTION.test(text)) return 'assertion';
  if (LABELLED.test(text)) return 'labelled';
  if (TIMEOUT.test(text)) return 'timeout';
  if (LOCATED.test(text) && !NOTE.test(text)) return 'located';
  const prose = text.replace(NAME, (name) => (name.endsWith(':') ? '_:' : '_'));
  if (!FAILURE_WORDS.test(prose) && !MECHANISM.test(prose) && !FAILED_REQUEST.test(text)) return undefined;
  return ERROR_CODE.test(text) ? 'labelled' : 'worded';
}

/** Test runners number their failures so, but prose numbers its lists in the same way. */
export const mayNumberFailedTest = (line: string): boolean => NUMBERED_TEST.test(line);
