<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<CommunicationMessages>
  <CommunicationMessage id="7f3a90c2" type="AccountingNotification" status="Delivered" time="2026-03-09T08:42:04Z"
                        sender="Notify Accounting of Sales Order" receiver="Maintain Accounting Document from Sales"/>
</CommunicationMessages>
