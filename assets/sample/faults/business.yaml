# Made-up faults for the sample workspace.
attributes:
  Product: Example ERP
faults:
  - symptom: The order list takes over a minute to open.
    cause: The default query selects all orders ever created and sorts them by a calculated column.
    fix: "Set a default query that is limited to open orders, and sort by order date."
    attributes:
      WorkCenter: Sales Orders
      Category: Slow response
      BusinessObject: Sales Order
    tickets:
      - Order overview takes a minute to load
      - Work center hangs on Monday mornings
      - Timeout when sorting orders by margin
      - List is slow for managers only
    case: Unbounded default query on the order list
    article: Speed up the sales order list
    help: Choose which orders your list shows
  - symptom: The total on the printed confirmation differs from the screen by a cent.
    cause: "The form rounds each item's tax, while the order rounds the sum."
    fix: Switch the form template to document-level tax and publish it.
    attributes:
      WorkCenter: Sales Orders
      Category: Wrong result
      BusinessObject: Sales Order
    tickets:
      - One cent difference on the confirmation
      - Printed total does not match the order
      - Customer disputes rounding of VAT
    article: Rounding differs between order and printout
    faq: Why does the printout differ by a cent?
  - symptom: The Release button is not shown.
    cause: "The user's business role has the view with read access only."
    fix: Give the role write access to Sales Orders and have the user sign in again.
    attributes:
      WorkCenter: Sales Orders
      Category: Missing functionality
      BusinessObject: Sales Order
    tickets:
      - Release button missing for a new colleague
      - Cannot create orders after role change
      - Actions menu is greyed out
    faq: Why can I not see the Release button?
    help: Release a sales order
  - symptom: "Releasing the invoice ends with SAL01:005: the payment term was not maintained."
    cause: The bill-to party differs from the account and has no sales data of its own.
    fix: Maintain the payment term for the bill-to party and recreate the invoice from its request.
    attributes:
      WorkCenter: Customer Invoicing
      Category: Error message on screen
      BusinessObject: Customer Invoice
      Agent: Maintain Accounting Document from Invoice
      ErrorMessage: "SAL01:005 &1: &2 was not maintained"
    tickets:
      - "Invoice cannot be released: payment term not maintained"
      - Invoice run skips the head office
      - "SAL01:005 in the invoice run log"
    case: Bill-to parties without sales data
    article: "SAL01:005 when releasing an invoice"
  - symptom: One delivery gives several invoices.
    cause: Items with different payment terms or bill-to parties are always split.
    fix: Align the payment terms on the order items before invoicing.
    attributes:
      WorkCenter: Customer Invoicing
      Category: Wrong result
      BusinessObject: Customer Invoice
    tickets:
      - Delivery split into three invoices
      - Customer wants one invoice a month
      - Freight invoiced separately
    article: Why invoices are split
    faq: Why did I get two invoices for one order?
    help: Combine deliveries in one invoice
  - symptom: "Ordering ends with PUR02:044: no source of supply is valid on the delivery date."
    cause: The contract ends before the requested delivery date.
    fix: Extend the contract or assign the supplier by hand.
    attributes:
      WorkCenter: Purchasing
      Category: Error message on screen
      BusinessObject: Purchase Order
      ErrorMessage: "PUR02:044 No source of supply for &1"
    tickets:
      - No source of supply for packaging
      - Purchase request cannot be ordered
      - Automatic ordering stopped in January
      - "PUR02:044 for a contract item"
    case: Contracts ending before the delivery date
    article: No valid source of supply
  - symptom: The supplier invoice is held with a price variance although the amounts agree.
    cause: "The order prices per hundred pieces, and the invoice was captured per piece."
    fix: Correct the price unit on the invoice item and check it again.
    attributes:
      WorkCenter: Purchasing
      Category: Wrong result
      BusinessObject: Supplier Invoice
    tickets:
      - Price variance on a matching invoice
      - Invoice for screws blocked
      - "Variance of 9,900 percent reported"
    article: Price unit causes a false variance
    faq: Why is a matching invoice blocked?
  - symptom: "Posting the goods issue ends with INV03:019, negative stock."
    cause: The stock is still in the receiving area because its put-away task was never confirmed.
    fix: "Confirm the put-away task, then post the goods issue again."
    attributes:
      WorkCenter: Warehouse
      Category: Error message on screen
      BusinessObject: Outbound Delivery
      ErrorMessage: "INV03:019 Stock of &1 would become negative"
    tickets:
      - "Goods issue refused: negative stock"
      - Cannot ship goods that arrived today
      - "INV03:019 although the shelf is full"
      - Scanner shows no stock in the bin
    case: Unconfirmed put-away tasks
    article: Goods issue fails with negative stock
    help: Confirm a put-away task
  - symptom: Delivery notes stay in the print queue.
    cause: The print client on the packing station has lost its sign-in after a password change.
    fix: Sign in again in the print client; the queue then empties by itself.
    attributes:
      WorkCenter: Warehouse
      Category: Printing
      BusinessObject: Outbound Delivery
    tickets:
      - Delivery notes do not print
      - Print queue keeps growing
      - Packing station printed 200 notes at once
    article: Documents stay in the print queue
    faq: Where did my printout go?
    help: Print a delivery note again
  - symptom: "The upload ends with BNK01:007: the opening balance does not match."
    cause: "The previous day's statement was never uploaded."
    fix: Upload the missing statement first; statements have to be posted in order.
    attributes:
      WorkCenter: Payments
      Category: Error message on screen
      BusinessObject: Bank Statement
      ErrorMessage: "BNK01:007 Opening balance differs from &1"
    tickets:
      - "Bank statement rejected: opening balance"
      - Statement upload fails after the holiday
      - "BNK01:007 for one house bank"
    case: Gaps in the sequence of bank statements
    article: Opening balance does not match
  - symptom: Signing in loops back to the sign-in page.
    cause: The browser blocks the session cookie because the portal embeds the application from another domain.
    fix: "Open the application in its own tab, or allow its cookies."
    attributes:
      WorkCenter: Home
      Category: Sign-in
      BusinessObject: User
    tickets:
      - Sign-in page keeps coming back
      - Cannot sign in from the intranet portal
      - Single sign-on loops after browser update
      - Works in one browser but not the other
    article: Sign-in loops in an embedded window
    faq: Why am I asked to sign in again and again?
    help: Sign in for the first time
