warehouse:
  target: prod
  outputs:
    prod:
      type: duckdb
      path: warehouse.duckdb
      schema: analytics
      threads: 2
      settings:
        TimeZone: America/New_York
