# Made-up faults for the sample workspace.
attributes:
  Product: Example ERP
  Category: Error message on screen
  WorkCenter: Sales Orders
faults:
  - symptom: "Releasing the order stops with SAL01:005, saying that the account determination group was not maintained for one of the materials. The order stays in preparation and no accounting document is created."
    cause: "The material was created by upload without its valuation view, so it has no account determination group for the selling company."
    fix: "Open the material, go to Valuation, and set the account determination group for the company. Then restart the agent under Process Communication Errors and release the order again."
    attributes:
      BusinessObject: Sales Order
      Agent: Maintain Accounting Document from Sales
      ErrorMessage: "SAL01:005 &1: &2 was not maintained"
    tickets:
      - "Order with new material cannot be released: account determination group not maintained"
    case: "SAL01:005 at release after a material upload without valuation data"
    article: "Sales order release stops with SAL01:005 in the accounting agent"
  - symptom: "Release ends with SAL01:005: the shipping condition was not maintained for the ship-to party."
    cause: "The ship-to party was added on the order as a one-time address, and such addresses do not inherit the account's shipping condition."
    fix: "Enter the shipping condition on the order's Involved Parties tab, or create the ship-to party as an account with sales data."
    attributes:
      BusinessObject: Customer
      Agent: Notify Delivery of Sales Order
      ErrorMessage: "SAL01:005 &1: &2 was not maintained"
    tickets:
      - Shipping condition not maintained for one-time address
      - Cannot release order to a construction site address
      - "SAL01:005 for new delivery address"
      - Orders to the new branch warehouse stop at release
      - Release error after changing the ship-to party
    case: One-time addresses lack a shipping condition
    article: "SAL01:005 for the ship-to party"
  - symptom: "The order is released, but the accounting document fails with FIN02:114 because the posting period is closed."
    cause: The order date lies in a month that accounting has already closed for operational postings.
    fix: "Ask accounting to reopen the period for operational postings, or move the posting date into the open period. Then restart the message."
    attributes:
      BusinessObject: Sales Order
      Agent: Maintain Accounting Document from Sales
      ErrorMessage: "FIN02:114 Posting period &1 is closed for company &2"
    tickets:
      - "Back-dated order fails: posting period closed"
      - Month-end orders missing in accounting
      - "FIN02:114 on orders entered on the first"
      - No accounting document for December orders
      - Period closed error when correcting an old order
    case: Back-dated orders and closed posting periods
    article: "Accounting document not created: period is closed"
    faq: Can I enter an order for last month?
  - symptom: "Orders in a foreign currency stop with FIN02:231; orders in the company currency work."
    cause: "The daily exchange rate import has not run, and the last rate is older than the allowed seven days."
    fix: "Enter the missing rate under Exchange Rates, reschedule the import job, and restart the failed messages."
    attributes:
      BusinessObject: Sales Order
      Agent: Maintain Accounting Document from Sales
      ErrorMessage: "FIN02:231 No exchange rate from &1 to &2 on &3"
    tickets:
      - No exchange rate for CHF orders
      - Export orders blocked since the weekend
      - USD order cannot be posted
      - "FIN02:231 for our first order in Polish zloty"
    case: Exchange rate import stopped after a password change
    article: Missing exchange rate blocks foreign currency orders
  - symptom: "The order is blocked with CRD01:020 although the customer has paid."
    cause: "The payment is booked but not yet cleared against the invoices, so those still count towards the exposure."
    fix: Clear the payment under Payment Clearing and run the credit check again from the order.
    attributes:
      BusinessObject: Customer
      Agent: Request Credit Check
      ErrorMessage: "CRD01:020 Credit limit of account &1 exceeded by &2"
    tickets:
      - Credit block although the invoice is paid
      - "Key account cannot order: limit exceeded"
      - Credit exposure looks twice as high as it is
      - Order blocked the morning after a bank transfer
      - Raising the limit does not lift the block
    case: Uncleared payments count towards credit exposure
    article: Order blocked by the credit check after payment
    faq: Why is my order blocked for credit?
  - symptom: "The availability light stays red and ATP01:012 is shown, although there is stock."
    cause: "The material's planning view is still in preparation for the supply planning area of the ship-from site."
    fix: "Activate the planning view for that area, then choose Check Availability on the order."
    attributes:
      BusinessObject: Material
      Agent: Request Availability Check
      ErrorMessage: "ATP01:012 Product &1 is not planned in area &2"
    tickets:
      - Red availability light with stock on hand
      - No confirmed date for spare parts
      - "ATP01:012 for items from the second plant"
      - New product cannot be confirmed
      - Availability check fails for one item only
    case: Planning view left in preparation
    article: No confirmation although stock exists
  - symptom: "The item has no net value and PRC03:041 says that the list price is missing."
    cause: The base price list ended on 31 December and its successor was never released.
    fix: "Release the new base price list, then choose Update Prices on the open orders."
    attributes:
      BusinessObject: Sales Order
      Agent: Determine Prices
      ErrorMessage: "PRC03:041 Mandatory price component &1 is missing"
    tickets:
      - No list price since New Year
      - All items show net value zero
      - "Price missing when copying last year's order"
      - "PRC03:041 on every new order"
      - Web orders arrive without prices
    case: Base price list expired at year end
    article: List price is missing on a sales order item
    faq: Why does an item have no price?
  - symptom: "Saving ends with TAX01:008 for customers in other EU countries."
    cause: "The account has no VAT registration number, so neither domestic nor intra-community tax applies."
    fix: "Add the VAT number on the account's Tax Data tab and choose Update Prices."
    attributes:
      BusinessObject: Customer
      Agent: Determine Prices
      ErrorMessage: "TAX01:008 Tax code could not be determined for country &1"
    tickets:
      - Tax code not determined for Austrian customer
      - Cannot save order for a new EU account
      - "TAX01:008 after moving the bill-to address"
      - No tax on order to Belgium
    case: Accounts migrated without VAT numbers
    article: Tax code cannot be determined for an EU customer
  - symptom: "Editing is refused with BOF01:003, which names the very user who wants to edit."
    cause: "A browser tab was closed during editing, and its session holds the lock until it times out after 30 minutes."
    fix: "End the old session under User Sessions, or wait for the timeout."
    attributes:
      BusinessObject: Sales Order
      ErrorMessage: "BOF01:003 &1 is locked by user &2"
    tickets:
      - Order locked by myself
      - Cannot edit order after the browser crashed
      - Order locked by a colleague who is on leave
      - Lock message on every second order
      - Order is read-only after the laptop went to sleep
    case: Locks held by abandoned sessions
    article: Sales order is locked by your own user
    faq: How do I unlock a sales order?
    help: Unlock an order that you had open
  - symptom: "Entering the quantity in boxes gives MAT02:017; pieces are accepted."
    cause: The material has no quantity conversion between the sales unit and its base unit.
    fix: "Add the conversion under General, Quantity Conversions, and enter the quantity again."
    attributes:
      BusinessObject: Material
      ErrorMessage: "MAT02:017 No conversion from &1 to &2 for product &3"
    tickets:
      - Cannot order in boxes
      - Unit of measure error for pallets
      - EDI order fails on unit CT
      - "MAT02:017 after changing the sales unit"
    case: Sales units added without conversions
    article: No quantity conversion for the sales unit
  - symptom: "The order is released, but OUT01:030 appears and the customer gets no confirmation."
    cause: "The account's output setting is e-mail, and its main contact has no address."
    fix: "Add an e-mail address to the main contact, then resend from Output History."
    attributes:
      BusinessObject: Sales Order
      Agent: Send Order Confirmation
      ErrorMessage: "OUT01:030 No output channel found for recipient &1"
    tickets:
      - Order confirmation not sent
      - Warning about output channel at release
      - Customer says confirmations stopped coming
      - "OUT01:030 for a newly created account"
      - Confirmation stuck in output history
    case: Confirmations fail after a contact is replaced
    article: Order confirmation is not sent
    help: Send an order confirmation again
  - symptom: "Changing the quantity is refused with LOG04:102."
    cause: "The warehouse has already started picking, after which the order can no longer change the request."
    fix: "Have the warehouse cancel the picking task, change the item, and release the request again."
    attributes:
      BusinessObject: Sales Order
      Agent: Notify Delivery of Sales Order
      ErrorMessage: "LOG04:102 Item &1 is already in execution"
    tickets:
      - Cannot reduce quantity on a released order
      - Customer cancelled but the item cannot be removed
      - Change of delivery date refused
      - "LOG04:102 when replacing a product"
      - Ship-to cannot be changed any more
    case: Changes to items that are being picked
    article: "Item cannot be changed: already in execution"
  - symptom: "Submitting for approval ends with APR01:009 and the order stays in preparation."
    cause: "The sales unit has had no manager since the reorganisation, and approval goes to the manager."
    fix: "Assign a manager to the sales unit with a valid-from date in the past, then submit again."
    attributes:
      BusinessObject: Sales Order
      ErrorMessage: "APR01:009 No approver found for &1"
    tickets:
      - No approver found for discount above ten percent
      - Approval task reaches nobody
      - Orders of the northern team stuck in preparation
      - "APR01:009 since the reorganisation"
    case: Sales units without a manager
    article: No approver is found for a sales order
  - symptom: "Choosing the account gives BPA01:051."
    cause: The dunning run sets an order block at level three and does not lift it after payment.
    fix: "Remove the order block on the account's Sales Data tab once the overdue items are cleared."
    attributes:
      BusinessObject: Customer
      ErrorMessage: "BPA01:051 Account &1 is blocked for orders"
    tickets:
      - Account blocked for orders without a reason
      - Regular customer cannot be selected
      - Order block set overnight
      - Quote cannot be turned into an order
      - "BPA01:051 for the parent company too"
    case: Order blocks left by the dunning run
    article: Account is blocked for orders
  - symptom: "No new order can be saved; NUM01:002 is shown to every user."
    cause: The interval for sales order IDs was set up with five digits and has reached its end.
    fix: "Extend the interval under Business Configuration, Number Ranges. Existing orders keep their IDs."
    attributes:
      BusinessObject: Sales Order
      ErrorMessage: "NUM01:002 Number range &1 is exhausted"
    tickets:
      - Nobody can save a new order
      - Number range exhausted
    case: Five-digit order IDs run out
    article: Extend the number range for sales orders
