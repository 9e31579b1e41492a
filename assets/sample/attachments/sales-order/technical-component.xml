<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<TechnicalComponent>
  <System id="PRD" client="100" host="erp-app-01.example.com" platform="ABAP" database="PostgreSQL" operatingSystem="Linux"/>
</TechnicalComponent>
