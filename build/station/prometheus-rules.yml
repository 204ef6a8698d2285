# Example rules for a Prometheus that scrapes the station as the job "seeing-console".
groups:
  - name: seeing-console
    rules:
      - alert: SeeingConsoleDown
        expr: up{job="seeing-console"} == 0 or time() - seeing_state_timestamp_seconds > 120
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: The station on {{ $labels.instance }} is not answering, so nobody is watching the seeing.

      # A value that is not live is absent, so blindness needs a rule of its own. A simulated sky is blind too.
      - alert: SeeingConsoleBlind
        expr: up{job="seeing-console"} == 1 unless on (instance) seeing_sigma_arcseconds{simulated=""}
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The station on {{ $labels.instance }} has no real seeing measurement.

      - alert: SeeingAlarmUnanswered
        expr: >
          seeing_alarm_active{severity!="advisory", simulated=""} == 1
          and seeing_alarm_acknowledged == 0 and seeing_alarm_shelved == 0
        for: 10m
        annotations:
          summary: Nobody has acknowledged {{ $labels.id }} for 10 minutes.

      - alert: SeeingArchiveUnwritable
        expr: seeing_alarm_active{id="archive"} == 1
        for: 1m
        annotations:
          summary: The station on {{ $labels.instance }} cannot write its archive, and is holding readings in memory.
