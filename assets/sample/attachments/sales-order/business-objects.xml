<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up sample data. -->
<BusinessObjects>
  <BusinessObject type="SalesOrder" id="100011" processComponent="SalesOrderProcessing" deploymentUnit="CustomerRelationships">
    <Field name="LifeCycleStatus" value="1"/>
    <Field name="NetAmount" value="4,380.00 EUR"/>
    <Reference type="Customer" id="C-2040" association="SoldTo"/>
    <Node type="Item" id="10">
      <Field name="Quantity" value="12"/>
      <Reference type="Material" id="M-7731" association="Orders"/>
    </Node>
  </BusinessObject>
  <BusinessObject type="Material" id="M-7731">
    <Field name="Description" value="Cargo bike frame, size L"/>
    <Field name="CreatedBy" value="Upload"/>
    <Message severity="warning" class="MAT02" number="044" text="Valuation view of &amp;1 is incomplete" variable1="M-7731"/>
  </BusinessObject>
  <BusinessObject type="Customer" id="C-2040">
    <Field name="Name" value="Example Cycles"/>
  </BusinessObject>
</BusinessObjects>
