# Each builds one rulebook's indices, and runs none of the other rulebooks' models. dbt reads no package's selectors,
# so a project that takes haito as a package copies this file.
selectors:
  - name: nikkei
    definition:
      intersection:
        - package:haito
        - exclude: ["haito.*.nomura_*", "haito.*.bloomberg_*", "haito.*.tse_*"]

  - name: nomura
    definition:
      intersection:
        - package:haito
        - exclude: ["haito.*.nikkei_*", "haito.*.bloomberg_*", "haito.*.tse_*"]

  - name: bloomberg
    definition:
      intersection:
        - package:haito
        - exclude: ["haito.*.nikkei_*", "haito.*.nomura_*", "haito.*.tse_*"]

  - name: tse
    definition:
      intersection:
        - package:haito
        - exclude: ["haito.*.nikkei_*", "haito.*.nomura_*", "haito.*.bloomberg_*"]
