# As Chrome and Edge save it, each line starts with its source. Firefox and Safari name the source at the end. None
# of them saves the level, so the browsers' own wordings tell it.
kind: mapping
name: Browser console
format: log
detect: [".js:", ".ts:", ".tsx:", ".jsx:", ".vue:", "(index):", Failed to load resource, "net::ERR_", CORS, "[HTTP/"]
continuation: indented
carry: [verb, url, source]
lines:
  - pattern: '(?:(?<time>\d\d:\d\d:\d\d\.\d{3}) )?(?:\S+:\d+ +| *)(?<method>GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) (?<path>https?://\S+) (?:net::ERR_\w+ )?(?<status>[45]\d\d)(?: \(.*\))?\s*$'
  - pattern: '(?:(?<time>\d\d:\d\d:\d\d\.\d{3}) )?(?:XHR ?)?(?<method>GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) ?(?<path>https?://[^\s\[]+) ?\[HTTP/[\d.]+ (?<status>\d{3}) '
  - pattern: '(?:(?<time>\d\d:\d\d:\d\d\.\d{3}) )?(?:\[Error\] |(?<path>\S+):\d+ +| *)Failed to load resource: the server responded with a status of (?<status>\d{3})(?: \([^)]*\) \((?<file>[^,]+), line)?'
    set: { path: "{path|file|source}" }
  - pattern: '(?:(?<time>\d\d:\d\d:\d\d\.\d{3}) )?\S+:\d+ +(?<message>(?:Uncaught |Access to \w+ at |Failed to load resource: |Refused to |Mixed Content: |WebSocket connection to |[A-Z]+ \S+ net::ERR_).*)'
    set: { level: error }
  - pattern: '(?:(?<time>\d\d:\d\d:\d\d\.\d{3}) | *)(?<message>(?:Cross-Origin Request Blocked: |Access to \w+ at ''http|Failed to load resource: |[A-Z]+ http\S+ net::ERR_).*)'
    set: { level: error }
  # Copied from Chrome, a request's source is some lines above its message.
  - pattern: '(?<source>\S+):\d+ $'
    role: context
    weak: true
  # Firefox puts a request's method, address and status on a line each.
  - pattern: '(?:[\d:.]{12} )?(?:XHR ?)?(?<verb>GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) ?(?<url>https?://\S+)?\s*$'
    role: context
    weak: true
  - pattern: '(?<url>https?://\S+)\s*$'
    role: context
    weak: true
  - pattern: '\[HTTP/[\d.]+ (?<status>\d{3}) .*ms\]'
    set: { method: "{verb}", path: "{url}" }
  # A frame of the calls that led to the record above.
  - pattern: '(?<message>(?:[^@\s]+ ){1,4}@ \S+:\d+\s*|(?:Promise\.\w+|setTimeout|setInterval|await in \S+)(?: \(async\))?\s*)$'
    role: detail
    weak: true
  - pattern: '(?:(?<time>\d\d:\d\d:\d\d\.\d{3}) )?(?:\S+\.(?:[cm]?js|[jt]sx?|vue|html)(?:\?\S*)?|\(index\)|VM\d+(?: \S+)?):\d+ +(?<message>.*)'
    weak: true
levelRules:
  - { match: '^(?:ERROR|\w*Error:|Unhandled |Cross-Origin Request Blocked)', level: error }
  - { match: '^(?:Warning:|\[(?:Vue warn|Deprecation)\])', level: warning }
samples:
  - text: |
      basket.js:12 basket opened
      basket.js:48 POST https://shop.example/api/pay 500 (Internal Server Error)
      pay @ basket.js:48
      (anonymous) @ main.js:3
      basket.js:52 Uncaught (in promise) TypeError: receipt is undefined
          at showReceipt (basket.js:52:17)
      logo.png:1  Failed to load resource: the server responded with a status of 404 ()
      main.js:9 GET https://rates.example/eur net::ERR_NAME_NOT_RESOLVED
    records:
      - { level: "", message: basket opened }
      - { level: error, message: "HTTP 500 for POST https://shop.example/api/pay" }
      - { level: error, message: "Uncaught (in promise) TypeError: receipt is undefined" }
      - { level: warning, message: HTTP 404 for logo.png }
      - { level: error, message: "GET https://rates.example/eur net::ERR_NAME_NOT_RESOLVED" }
  - text: |
      XHRPOST
      https://shop.example/api/pay
      [HTTP/2 502 Bad Gateway 31ms]
    records: [{ level: error, message: "HTTP 502 for POST https://shop.example/api/pay" }]
  - text: "api/basket:1 \n   \n   Failed to load resource: the server responded with a status of 500 ()\nbasket.js:9 \n   \n   POST https://shop.example/pay 502 (Bad Gateway)"
    records: [{ message: HTTP 500 for api/basket }, { message: "HTTP 502 for POST https://shop.example/pay" }]
  - text: |
      10:00:00.100 Cross-Origin Request Blocked: https://rates.example/eur (Reason: CORS header missing)
    records: [{ level: error }]
