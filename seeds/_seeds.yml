seeds:
  - name: index_catalogue
    description: The indices that ship with haito. One with a `based_on` is a sibling, built only when it is named.

  - name: index_parameters
    description: Every number that a rulebook states, with its section. A sibling lists only what it changes.
    config:
      column_types: {value: string}

  - name: parameter_definitions
    description: What each parameter means, and the values that it may take.
    config:
      column_types: {minimum: double, maximum: double}

  - name: rulebooks
    description: >
      What each rulebook asks of the shared models: Tokyo's or the composite price, every listed security or only its
      parents' members, a ranking at each month-end, how many reports (none, the latest, or six), and a level on holidays.
      Rulebooks of one `price_set` value their members alike, and share those prices.

  - name: parent_indices
    description: The indices whose members each rulebook selects from, and the size that each should have, if it is fixed.

  - name: review_inputs
    description: >
      The inputs that each rulebook's reviews need, and the parameter that does without one. A review whose members are
      given needs only those that are for weights.
    config:
      column_types: {relaxing_value: string}

  - name: optional_inputs
    description: >
      The inputs that a rulebook can do without, and what then goes unapplied. An empty `rulebook` is all of them.
      With a `scope`, the input is absent if it has no rows at all (`run`), or none by the base date of a review that
      makes its own `selection` or `weights`. With none, review_absences or member_absences finds it. `approximates`
      is true if every company has the value, so that the members may be wrong without it.

  - name: review_date_exceptions
    description: Reviews that a provider moved.

  - name: market_holidays
    description: The weekdays on which Tokyo is closed. Its years are the years that haito covers.

  - name: withholding_taxes
    description: The tax that each net index takes off a dividend, by ex-date.
    config:
      column_types: {tax_rate: double}

  - name: tse_sectors
    description: The TSE's 33 sectors.
    config:
      column_types: {tse_sector_code: string}

  - name: event_rules
    description: The events that each rulebook acts on, with the words and the section that the journal gives them.

  - name: decision_reasons
    description: >
      Each reason for which a review takes or leaves a security, with its section. A screen has a `test`, and an
      `explanation_if_unknown` if it fails a security that lacks the value that it measures.

  - name: decision_causes
    description: >
      What to say in place of a reason's usual explanation, where review_causes finds one of several things that lead
      to it. `{period_end}` stands for the end of the forecast's period.
