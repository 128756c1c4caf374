# The least that `haito build` needs of a dbt project, so that tests of publishing take seconds.
name: stand_in
profile: haito

models:
  stand_in:
    marts:
      +materialized: table
