models:
  - name: index_lineage
    description: One row per index to build and ancestor, itself included at distance 0.
  - name: index_official_baskets
    description: One row per index, day and member that the provider gave.
  - name: index_openings
    description: One row per index and opening member, its own or inherited.
  - name: index_overrides
    description: One row per index, security and decision, its own or inherited.
  - name: index_rules
    description: One row per index. Every rulebook model reads its numbers here.
  - name: index_settings
    description: One row per index and parameter, with where the value came from.
  - name: index_starting_levels
    description: One row per index and return type.
