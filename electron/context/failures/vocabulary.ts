// The words in which programs say what went wrong. None of them belongs to one product.

/** One pattern that matches any of the given ones. */
export const anyPattern = (flags: string, ...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags);

/** Says why something failed, so that nothing else is needed to explain it. */
export const MECHANISM = anyPattern(
  'i',
  /no such (?:file|table|column|host|module|device|user|key|bucket|image|method)|command not found|: not found\b/,
  /(?:permission|access) (?:is )?denied|operation not permitted|read-only file system|not (?:writable|readable)/,
  /no space left|(?:disk|log|table|queue|pool) (?:for \S+ \S+ )?is full|quota exceeded|exceeded quota/,
  /out of memory|OutOfMemory|cannot allocate|overhead limit exceeded|exceeding memory limits|too many (?:open files|connections|clients)/,
  /already in use|no route to host|network is unreachable|name or service not known|could not resolve host|UnknownHost/,
  /does(?: not|n't) exist|is not (?:defined|declared|recognized|installed|a function)|not in scope|cannot find (?:module|symbol)|could not be found|(?:file|class|module|table|column) ?not ?found/,
  /undefined (?:reference|symbol|method|variable|local)|\bundefined: |unresolved external|undeclared|syntax ?error|parse error/,
  /deadlock|corrupt(?:ed|ion)\b|checksum (?:mismatch|error)|input\/output error|certificate (?:has expired|verify failed)/,
  /null ?pointer|NullReference|nil pointer|out of (?:range|bounds)|division by zero|stack ?overflow(?!\.com)|constraint (?:violation|fail)|violates .{0,40}constraint/,
);

/** Says that a peer did not answer, or answered with a failure. The reason lies with the peer or on the way to it. */
export const FAILED_CALL = anyPattern(
  'i',
  /timed? ?out|deadline ?exceeded|context canceled|unavailable|unreachable|no healthy upstream|no route to host/,
  /connection ?(?:refused|reset|closed|loss|lost|broken|error|aborted)|ECONN(?:REFUSED|RESET)|broken pipe|socket hang up/,
  /(?:fail\w*|unable|cannot|can't|could not|couldn't|error) (?:\w+ )?(?:connect|reach|call|dial|contact)/,
  /rpc error|bad gateway|upstream|(?:status|code|returned|answered|HTTP|responded with)\W{1,3}5\d\d\b|\b5\d\d (?:internal|null)/,
  /session (?:\S+ )?(?:has )?expired|expiring session|heartbeat|lost (?:connection|contact|leader)|Feign|HttpServerError/,
);

/** Says that something runs short or slows down. Such a warning often comes just before the errors that it causes. */
export const STRAIN = anyPattern(
  'i',
  /\btook (?:too long|\d|<\*>)|\btaking (?:too )?long|\bslow(?:ly|er)?\b|\bstall|\blagging|\bblocked for|\bpaused? (?:in|of|for)\b|pause full/,
  /\b(?:low (?:on )?|running out of |insufficient |not enough )(?:disk|memory|space|heap)|\bhigh (?:disk|memory|cpu|load)/,
  /watermark|(?:almost|nearly|\d%) full|exhausted|starv(?:ed|ation)|throttl|back-?pressure|overloaded|leak/,
);

/** Passes on a failure from further in, or tells of giving up, and does not say what the failure was. */
export const WRAPPER = anyPattern(
  'i',
  /threw (?:an )?exception|(?:request|operation|job|task|processing|transaction|startup|run) (?:\S+ )?(?:has )?(?:failed|aborted)\W*$/,
  /internal server error|(?:unexpected|unhandled|unknown|uncaught|internal) (?:error|exception)\W*$|something went wrong/,
  /an? (?:error|exception) (?:has )?occurred\W*$|see (?:the )?(?:above|below|previous|logs?)\b|aborting job/,
  /shutting down|giving up|context canceled|client ?abort|(?:exit(?:ed|ing)?|terminated) with (?:a non-zero )?(?:exit )?(?:code|status)/,
);

/** Ends the program that says it. */
export const CRASH = anyPattern(
  '',
  /\b[Ss]egmentation fault|\bsegfault at|core dumped|\bSIG(?:SEGV|ABRT|BUS|ILL|FPE)\b|\b[A-Z][a-z]+Sanitizer: /,
  /^(?:panic|fatal error): |\bpanicked at |terminate called|\bKernel panic|^Aborted$|^Killed$|\d Killed\b|\bBus error/,
  /^(?:Exception in thread |Unhandled [Ee]xception|Uncaught |FATAL EXCEPTION)|\bFatal error: |FATAL ERROR: /,
);
