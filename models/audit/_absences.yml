models:
  - name: review_absences
    description: One row per review, security and value that it lacked, before the rulebook says whether it uses it.
  - name: member_absences
    description: One row per index, member, value that it lacked and day, before the rulebook says whether it uses it.
  - name: absent_inputs
    description: One row per index, check and security that lacks an optional input. The warnings sum it up.
    columns:
      - name: security_id
        description: Empty if the whole table or column is absent.
      - name: first_date
        description: The first base date, ex-date or day in the index on which it was wanted.
  - name: unranked_payers
    description: One row per review and payer with no forecast that is a member, or yields enough for a seat.
  - name: absence_warnings
    description: One row per index and absent input, and per index and payer with no forecast.
  - name: index_approximations
    description: One row per index and reason to mark it as approximated.
    columns:
      - name: reason
        description: The parameter that was changed or relaxed, or the check that found a value absent.
