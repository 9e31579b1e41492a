<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<Agents>
  <Agent name="Maintain Accounting Document from Sales" direction="Inbound" status="Failed" time="2026-03-09T08:42:05Z">
    <Message severity="error" class="SAL01" number="005" text="&amp;1: &amp;2 was not maintained"
             variable1="Material M-7731" variable2="Account determination group"/>
  </Agent>
  <Agent name="Notify Accounting of Sales Order" direction="Outbound" status="Finished" time="2026-03-09T08:42:04Z">
    <Trigger type="SalesOrder" id="100011"/>
  </Agent>
</Agents>
