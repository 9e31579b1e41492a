// The words in which programs say what went wrong. None of them belongs to one product.

/** One pattern that matches any of the given ones. */
export const anyPattern = (flags: string, ...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags);

/** Says that a program ran out of something that all its work needs, or was killed from outside. */
export const EXHAUSTION = anyPattern(
  'i',
  /no space left|(?:disk|file ?system|volume) (?:is )?full|disk quota exceeded|too many open files/,
  /out of memory|OutOfMemory|cannot allocate|overhead limit exceeded|(?:exceeding|beyond) (?:\w+ )?memory limits|OOM-?Kill/,
  /(?:code|status)(?: is)?:? ?137\b|killed by (?:external )?signal|\bsignal:? (?:9\b|killed|SIGKILL)/,
);

/** Says why something failed, so that nothing else is needed to explain it. */
export const MECHANISM = anyPattern(
  'i',
  /no such (?:file|table|column|host|module|device|user|key|bucket|image|method)|command not found|: not found\b/,
  /(?:permission|access) (?:is )?denied|operation not permitted|read-only file system|not (?:writable|readable)/,
  EXHAUSTION,
  /(?:log|table|queue|pool) (?:for \S+ \S+ )?is full|quota exceeded|exceeded quota|too many (?:connections|clients)/,
  /already in use|no route to host|network is unreachable|name or service not known|could not resolve host|UnknownHost/,
  /does(?: not|n't) exist|is not (?:defined|declared|recognized|installed|a function)|not in scope|cannot find (?:module|symbol)|no module named|could not be found|(?:file|class|module|table|column) ?not ?found/,
  /undefined (?:reference|symbol|method|variable|local)|\bundefined: |unresolved external|undeclared|unbound variable|syntax ?error|parse error/,
  /deadlock|corrupt(?:ed|ion)\b|checksum (?:mismatch|error)|input\/output error|certificate (?:has expired|verify failed)/,
  /null ?pointer|NullReference|nil pointer|out of (?:range|bounds)|division by zero|stack ?overflow(?!\.com)|constraint (?:violation|fail)|violates .{0,40}constraint/,
);

/** Says that a peer did not answer. The reason lies with the peer or on the way to it. */
export const UNREACHED = anyPattern(
  'i',
  /timed? ?out|deadline ?exceeded|code = unavailable|unreachable|no healthy upstream|no route to host/,
  /connection ?(?:refused|reset|closed|loss|lost|broken|error|aborted)|ECONN(?:REFUSED|RESET)|broken pipe|socket hang up/,
  /(?:fail\w{0,4}|unable|cannot|can't|could not|couldn't|error) (?:\w+ )?(?:connect|reach|dial|contact)|connection from \S+ closed/,
  /session (?:\S+ )?(?:has )?expired|expiring session|heartbeat/,
);

/** Says that a peer answered with a failure, whose reason is in the peer's log. */
export const FAILED_ANSWER = anyPattern(
  'i',
  /rpc error|bad gateway|upstream|unavailable|(?:status|code|returned|answered|responded with)\W{1,3}5\d\d\b/,
  /\b5\d\d (?:internal|null)|\[5\d\d[^\]]{0,30}\] during|FeignException|HttpServerError|(?:fail\w{0,4}|error) (?:\w+ )?call/,
);

/** Says that something which had been working is gone. A program that is only starting has nothing to lose. */
export const LOSS = anyPattern(
  'i',
  /\blost (?:the |its )?(?:executor|worker|node|member|peer|broker|leader|quorum|connection|contact|session)/,
  /\b(?:executor|worker|node|member|peer|broker|leader|leadership|connection|session) (?:\S+ )?(?:was |is (?:now )?)?lost\b/,
  /connection reset|disassociated|\bno (?:recent )?heartbeat|heartbeat timed out/,
);

/** Says that something runs short or slows down. Such a warning often comes just before the errors that it causes. */
export const STRAIN = anyPattern(
  'i',
  /\btook (?:too long|\d|<\*>)|\btaking (?:too )?long|\bslow(?:ly|er)?\b|\bstall|\blagging|\bblocked for|\bpaused? (?:in|of|for)\b|pause full/,
  /\bexpected (?:less than|under) \d+ ?m?s\b/,
  /\b(?:low (?:on )?|running out of |insufficient |not enough )(?:disk|memory|space|heap)|\bhigh (?:disk|memory|cpu|load)/,
  /watermark.{0,40} exceeded|(?:almost|nearly|\d%) full|exhausted|starv(?:ed|ation)|throttl|back-?pressure|overloaded|leak (?:was )?detect/,
);

/** Says that a program ends its work because of a failure. */
export const GIVING_UP = /aborting job|job aborted|shutting down|giving up/i;

/** Comes of being stopped or interrupted, which says nothing of why. */
export const AFTERMATH = anyPattern(
  'i',
  /InterruptedException|ClosedByInterrupt|CancellationException|KilledException|killed intentionally|context canceled/,
  /already (?:been )?(?:stopped|shut ?down|closed)|(?:is|was|has been) shut ?down|during shutdown|received signal:? (?:SIG)?(?:TERM|INT)/,
);

/** Says that the program has a way round it. */
export const TOLERATED =
  /falling back|fall(?:s|ing)? ?back to|\busing (?:the )?(?:default|built-?in)|\binstead\W*$|\bignor(?:ed|ing)\b|deprecated|\b(?:trying|attempting) (?:the )?(?:next|another|port)/i;

/** Passes on a failure from further in, or tells of giving up, and does not say what the failure was. */
export const WRAPPER = anyPattern(
  'i',
  /threw (?:an )?exception|(?:request|operation|job|task|processing|transaction|startup|run) (?:\S+ )?(?:has )?(?:failed|aborted)\W*$/,
  /internal server error|(?:unexpected|unhandled|unknown|uncaught|internal) (?:error|exception)\W*$|something went wrong/,
  /an? (?:error|exception) (?:has )?occurred\W*$|see (?:the )?(?:above|below|previous|logs?)\b|^HTTP 5\d\d for |^[A-Z]{3,6} \/\S* 5\d\d\b/,
  GIVING_UP,
  /context canceled|client ?abort|(?:exit(?:ed|ing)?|terminated) with (?:a non-zero )?(?:exit )?(?:code|status)/,
);

/** Ends the program that says it. */
export const CRASH = anyPattern(
  '',
  /\b[Ss]egmentation fault|\bsegfault at|core dumped|dumped core|\bSIG(?:SEGV|ABRT|BUS|ILL|FPE)\b|\b[A-Z][a-z]+Sanitizer: /,
  /^(?:panic|fatal error): |\bpanicked at |terminate called|\bKernel panic|^Aborted$|^Killed$|\d (?:Killed|Aborted)\b|\bBus error/,
  /^(?:free|malloc|realloc)\(\): |^double free or corruption|^corrupted (?:size|double-linked)|stack smashing detected/,
  /^(?:Exception in thread |Unhandled [Ee]xception|Uncaught |FATAL EXCEPTION)|\bFatal error: |FATAL ERROR: /,
);
