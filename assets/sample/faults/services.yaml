# Made-up faults for the sample workspace.
attributes:
  Product: Example Shop
faults:
  - symptom: Checkout answers 500 under load. Requests wait 30 seconds for a database connection and then fail.
    cause: "The voucher check opens a connection and does not close it when the voucher has expired, so each such request leaks one until the pool is empty."
    fix: "Upgrade checkout to 4.12.3, which closes the connection. Until then, restart the service and switch off expired voucher campaigns."
    attributes:
      Service: checkout
      Category: Outage
    evidence: |
      java.sql.SQLTransientConnectionException: orders-pool - Connection is not available, request timed out after 30000ms.
          at com.zaxxer.hikari.pool.HikariPool.createTimeoutException(HikariPool.java:696)
          at com.example.shop.checkout.OrderRepository.save(OrderRepository.java:58)
    tickets:
      - Checkout returns 500 during the spring campaign
      - "Connection is not available, request timed out after 30000ms"
      - Orders fail until checkout is restarted
      - Database pool exhausted every evening
      - Customers cannot pay after entering an old voucher
    case: Connection leak in the voucher check
    article: Checkout runs out of database connections
  - symptom: Checkout cannot reach its database after a failover.
    cause: "The JVM caches the old primary's address for ever."
    fix: Set networkaddress.cache.ttl=30 and restart the service.
    attributes:
      Service: checkout
      Category: Outage
    evidence: |
      org.postgresql.util.PSQLException: Connection to orders-db:5432 refused.
          at org.postgresql.core.v3.ConnectionFactoryImpl.openConnectionImpl(ConnectionFactoryImpl.java:342)
      Caused by: java.net.ConnectException: Connection refused
          at java.base/sun.nio.ch.Net.pollConnect(Native Method)
    tickets:
      - Checkout down after database failover
      - Connection refused to the old primary
      - Service does not recover after maintenance
    case: Stale DNS cache after failover
    article: Services keep using the old database address
  - symptom: A few orders a day fail when two customers buy the same products at once.
    cause: "Stock rows are locked in basket order, so two baskets can lock them crosswise."
    fix: "Upgrade to 4.10.1, which locks rows in product order."
    attributes:
      Service: checkout
      Category: Intermittent error
    evidence: |
      org.postgresql.util.PSQLException: ERROR: deadlock detected
          at com.example.shop.checkout.StockRepository.reserve(StockRepository.java:91)
    tickets:
      - Deadlock detected on stock reservation
      - Occasional failed orders during flash sales
      - Order succeeds on the second try
      - Stock update rolled back
    case: Crosswise locks on stock rows
    article: Deadlocks while reserving stock
  - symptom: "Card payments time out after ten seconds, and some customers are charged twice."
    cause: "The provider's fraud check can take 20 seconds, and the retry is sent without an idempotency key."
    fix: Raise payment.read-timeout to 30s and switch on payment.idempotency-keys.
    attributes:
      Service: checkout
      Category: Intermittent error
    evidence: |
      java.net.SocketTimeoutException: Read timed out
          at com.example.shop.checkout.PaymentClient.authorize(PaymentClient.java:112)
    tickets:
      - Read timed out calling the payment provider
      - Customer charged twice
      - Payment pending but no order
      - Card payments slow in the evening
    case: Payment retries without idempotency keys
    article: Payment calls time out
    faq: Why was a card charged twice?
  - symptom: The catalog service dies during the nightly import.
    cause: The importer loads the whole supplier feed into memory.
    fix: Set import.streaming=true. Raising the heap only postpones the failure.
    attributes:
      Service: catalog
      Category: Outage
    evidence: |
      java.lang.OutOfMemoryError: Java heap space
          at com.example.shop.catalog.FeedImporter.readAll(FeedImporter.java:44)
    tickets:
      - Catalog crashes at night
      - OutOfMemoryError in product import
      - Prices not updated this morning
      - Import stops at 70 percent
    case: Supplier feed outgrew the heap
    article: Catalog import runs out of memory
  - symptom: Product pages without a main picture answer 500.
    cause: The thumbnail code assumes that every product has a picture.
    fix: "Upgrade catalog to 7.3.2, or give the products a placeholder picture."
    attributes:
      Service: catalog
      Category: Wrong result
    evidence: |
      java.lang.NullPointerException: Cannot invoke "Image.url()" because "main" is null
          at com.example.shop.catalog.Thumbnails.of(Thumbnails.java:27)
    tickets:
      - Product page shows an error for new items
      - NullPointerException in thumbnail builder
      - Search results break on page three
    case: Products without a main picture
  - symptom: The service fails at start after an upgrade.
    cause: An extension brings an older JSON library that comes first on the class path.
    fix: Mark the library as provided in the extension and rebuild it.
    attributes:
      Service: catalog
      Category: Deployment
    evidence: |
      java.lang.NoSuchMethodError: 'com.fasterxml.jackson.core.StreamReadConstraints streamReadConstraints()'
          at com.example.shop.catalog.JsonConfig.mapper(JsonConfig.java:19)
    tickets:
      - Catalog does not start after upgrade to 7.4
      - NoSuchMethodError at start-up
      - Extension breaks the new release
    article: Library conflicts with extensions
  - symptom: The nightly export to the carrier fails with a certificate error.
    cause: "The carrier moved to a new certificate authority, which the worker's pinned bundle does not hold."
    fix: "Remove the pinned REQUESTS_CA_BUNDLE so that the system's store is used, and rerun the export."
    attributes:
      Service: export-worker
      Category: Outage
    evidence: |
      Traceback (most recent call last):
        File "/srv/export/carrier.py", line 48, in upload
          response = session.post(url, data=manifest)
      ssl.SSLCertVerificationError: [SSL: CERTIFICATE_VERIFY_FAILED] unable to get local issuer certificate
    tickets:
      - Carrier export failed overnight
      - Certificate verify failed for the carrier API
      - No tracking numbers since Tuesday
      - Export works with curl but not from the worker
    case: "Pinned CA bundle lacks the carrier's new authority"
    article: Exports fail with CERTIFICATE_VERIFY_FAILED
  - symptom: The export stops at the first address with an accent.
    cause: "The service runs without a locale, so files are written as ASCII."
    fix: Set PYTHONUTF8=1 in the service unit.
    attributes:
      Service: export-worker
      Category: Wrong result
    evidence: |
      Traceback (most recent call last):
        File "/srv/export/manifest.py", line 73, in write_row
          out.write(line)
      UnicodeEncodeError: 'ascii' codec can't encode character
    tickets:
      - Export crashes on French addresses
      - UnicodeEncodeError in the manifest
      - Manifest ends halfway through
    article: Exports fail on accented characters
  - symptom: Exports fail because the spool disk is full.
    cause: Sent manifests are archived on the same disk and never deleted.
    fix: Enable the spool-cleanup timer and delete archives older than 90 days.
    attributes:
      Service: export-worker
      Category: Outage
    evidence: |
      Traceback (most recent call last):
        File "/srv/export/spool.py", line 21, in store
          target.write_bytes(data)
      OSError: [Errno 28] No space left on device
    tickets:
      - No space left on device in the export
      - Export writes empty files
      - Disk alert on the batch host
      - Worker restarts in a loop
    case: Spool archive never cleaned
    article: Keep the export spool from filling up
  - symptom: No shipping labels are printed after a server update.
    cause: "The update reset the application pool to its default identity, which may not write to the label share."
    fix: "Set the pool's identity back to the service account and recycle the pool."
    attributes:
      Service: label-service
      Category: Outage
    evidence: |
      System.UnauthorizedAccessException (0x80070005): Access to the path is denied.
          at Example.Labels.SpoolWriter.Write(Label label)
    tickets:
      - Labels not printing after patch day
      - Access to the label share is denied
      - Error 0x80070005 in the label service
      - Only the second server cannot print
    case: Application pool identity reset by an update
    article: "Label service: access is denied (0x80070005)"
  - symptom: Labels for parcels with decimal weights fail on one server.
    cause: "That server's regional setting uses a decimal comma."
    fix: "Upgrade to 2.9.2, which reads weights independently of the regional setting."
    attributes:
      Service: label-service
      Category: Wrong result
    evidence: |
      System.FormatException: The input string '1.5' was not in a correct format.
          at Example.Labels.Parcel.ParseWeight(String text)
    tickets:
      - Input string was not in a correct format
      - Labels fail for 1.5 kg parcels
      - Weights ten times too high on labels
    article: Decimal weights and regional settings
  - symptom: About one request in a thousand gets 502.
    cause: "The services close idle connections after five seconds, while the gateway reuses them for sixty."
    fix: "Set the services' keep-alive timeout above the gateway's."
    attributes:
      Service: gateway
      Category: Intermittent error
    evidence: |
      Error: read ECONNRESET
          at TCP.onStreamRead (node:internal/stream_base_commons:217:20)
    tickets:
      - Sporadic 502 from the shop
      - socket hang up in the gateway log
      - Monitoring flaps every few minutes
      - ECONNRESET on idle connections
    case: Keep-alive timeouts in the wrong order
    article: Occasional 502 responses from the gateway
  - symptom: The gateway stops accepting connections at peak times.
    cause: "The process may open only 1,024 files."
    fix: Set LimitNOFILE=65536 in the service unit and restart.
    attributes:
      Service: gateway
      Category: Outage
    evidence: |
      Error: accept EMFILE
          at Server.onconnection (node:net:2168:24)
    tickets:
      - Too many open files in the gateway
      - Shop unreachable during the TV spot
      - EMFILE errors at peak
    article: "Raise the gateway's limit on open files"
  - symptom: Customers are signed out right after signing in.
    cause: "One host's clock is ahead, so the tokens that it issues are not yet valid on the others."
    fix: Restart time synchronisation on that host.
    attributes:
      Service: gateway
      Category: Sign-in
    evidence: |
      NotBeforeError: jwt not active
          at verifySession (/srv/gateway/auth.js:61:11)
    tickets:
      - Signed out immediately after sign-in
      - jwt not active errors
      - Basket lost at checkout for some customers
    case: Clock drift between gateway hosts
    faq: Why are customers signed out at once?
  - symptom: The inventory service crashes when stock updates arrive in bursts.
    cause: Two goroutines write to the reservation cache without a lock.
    fix: Upgrade inventory to 1.18.4.
    attributes:
      Service: inventory
      Category: Outage
    evidence: |
      fatal error: concurrent map writes
      
      goroutine 88 [running]:
      example.com/inventory/cache.(*Reservations).Put(0xc0001a2000)
          /src/cache/reservations.go:34 +0x65
    tickets:
      - Inventory restarts several times a day
      - concurrent map writes crash
      - Stock levels lag behind the warehouse
    case: Unlocked reservation cache
  - symptom: The pod restarts in a loop after a release.
    cause: The new release warms its cache at start and exceeds the 256 Mi memory limit.
    fix: Raise the memory limit to 512 Mi.
    attributes:
      Service: inventory
      Category: Deployment
    evidence: |
      State: Waiting, Reason: CrashLoopBackOff
      Last State: Terminated, Reason: OOMKilled, Exit Code: 137
    tickets:
      - Inventory pod in CrashLoopBackOff
      - Container OOMKilled at start
      - Rollout never finishes
      - Pod exits with code 137
    article: Pods are killed while warming the cache
  - symptom: New pods never start.
    cause: "The registry's pull secret has expired."
    fix: Renew the pull secret in the namespace and delete the waiting pods.
    attributes:
      Service: inventory
      Category: Deployment
    evidence: |
      State: Waiting, Reason: ImagePullBackOff
    tickets:
      - ImagePullBackOff after scaling up
      - "Cannot pull image: unauthorized"
      - Old pods run but new ones do not
    article: Renew the registry pull secret
