<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<SoftwareComponents release="2026.1" system="PRD">
  <Component name="ERP-SALES" version="2026.1" patchLevel="4"/>
  <Component name="ERP-FINANCE" version="2026.1" patchLevel="3"/>
</SoftwareComponents>
