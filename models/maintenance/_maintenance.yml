models:
  - name: basket_events
    description: One row per index, basket, security and event.
  - name: bloomberg_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: nikkei_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: nikkei_standby
    description: One row per index, month-end and security that may top it up.
  - name: nomura_maintenance
    description: One row per index, security and event, whether or not the security is a member.
  - name: nomura_standby
    description: One row per index, review and security that may replace a member.
  - name: nomura_zero_cuts
    description: One row per security, preferred provider and day on which its forecast turns to zero.
  - name: tse_maintenance
    description: One row per index, security and event, whether or not the security is a member.
