<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<UserInteraction category="Error message on screen">
  <Step number="1" time="2026-03-09T08:41:12Z" action="Open order 100011" screen="Sales Order Editor"/>
  <Step number="2" time="2026-03-09T08:42:03Z" action="Choose Release" screen="Sales Order Editor" control="Release button"/>
</UserInteraction>
