# Made-up sample data.
kind: metadata
name: Example ERP 2026.1
release: 2026.1
codeLists:
  OrderStatus: { 1: In preparation, 2: Released, 3: Completed }
classes:
  - kind: BusinessObject
    name: Sales Order
    description: A customer's request for goods at agreed prices and dates.
    fields: [{ name: LifeCycleStatus, codeList: OrderStatus }, { name: NetAmount }]
    parts: [Item]
  - kind: BusinessObject
    name: Material
    description: A product that is stocked, bought or sold.
    processComponent: Product Data
    deploymentUnit: Foundation
  - kind: BusinessObject
    name: Customer
    processComponent: Business Partner Data
    deploymentUnit: Foundation
links:
  - from: { kind: Agent, name: Maintain Accounting Document from Sales }
    type: reads
    to: { kind: BusinessObject, name: Material }
