# Made-up sample data.
kind: customer
name: Example Cycles
configuration:
  Company currency: EUR
  Credit check: At release
systems:
  - id: PRD
    release: 2026.1
    components: { ERP-SALES: 2026.1, ERP-FINANCE: 2026.1 }
