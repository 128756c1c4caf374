# Spark inside dbt's own process, on loopback, set up for small tables. It keeps them in the working directory.
haito:
  target: spark
  outputs:
    spark:
      type: spark
      method: session
      host: 127.0.0.1
      schema: main
      threads: 3
      server_side_parameters:
        spark.master: local[2]
        spark.driver.host: 127.0.0.1
        spark.driver.bindAddress: 127.0.0.1
        spark.driver.memory: 3g
        spark.driver.extraJavaOptions: -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=300m
        spark.ui.enabled: "false"
        spark.ui.showConsoleProgress: "false"
        spark.default.parallelism: "1"
        spark.sql.session.timeZone: America/New_York
        spark.sql.shuffle.partitions: "1"
        spark.sql.adaptive.enabled: "false"
        spark.sql.codegen.wholeStage: "false"
