# Made-up sample data.
kind: catalogue
name: Sample
attributes:
  - name: Product
    categories: { Error message on screen: mandatory, Outage: mandatory, Wrong result: mandatory }
