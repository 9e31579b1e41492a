# Made-up sample data.
kind: customer
name: Example Cycles
contract:
  Number: EX-2024-117
  Support level: Premium, around the clock
  First response: Within 2 hours
  Runs until: 31 December 2027
configuration:
  Company currency: EUR
  Credit check: At release
systems:
  - id: PRD
    release: 2026.1
    components: { ERP-SALES: 2026.1, ERP-FINANCE: 2026.1 }
