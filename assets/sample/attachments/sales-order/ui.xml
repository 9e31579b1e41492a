<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<UI>
  <Screen name="Sales Order Editor" workCenter="Sales Orders" floorplan="Object instance" language="English">
    <Reference type="SalesOrder" id="100011"/>
  </Screen>
</UI>
