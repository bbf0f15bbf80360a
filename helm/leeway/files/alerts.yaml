# Every instance reports every system, hence max by (system). A value that is not known is NaN.
groups:
  - name: leeway
    rules:
      - alert: LeewayDown
        expr: absent(up{job="leeway"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No instance of Leeway answers
          runbook_url: docs/runbook.md#leewaydown

      - alert: LeewayNoSetpoints
        expr: max by (namespace, job, system) (leeway_coming_hour_scheduled{job="leeway"}) != 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.system }} has no setpoints for the coming step"
          runbook_url: docs/runbook.md#leewaynosetpoints

      - alert: LeewayInfeasible
        expr: max by (namespace, job, system) (leeway_coming_hour_status{job="leeway", status="infeasible"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.system }} cannot meet its limits in the coming step"
          runbook_url: docs/runbook.md#leewayinfeasible

      - alert: LeewayInfeasibleAhead
        expr: >-
          max by (namespace, job, system) (leeway_hours{job="leeway", status="infeasible"}) > 0
          unless max by (namespace, job, system) (leeway_coming_hour_status{job="leeway", status="infeasible"}) == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.system }} cannot meet its limits in {{ $value }} of the steps scheduled"
          runbook_url: docs/runbook.md#leewayinfeasibleahead

      - alert: LeewayDegraded
        expr: max by (namespace, job, system) (leeway_coming_hour_status{job="leeway", status="degraded"}) == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The coming step of {{ $labels.system }} is degraded"
          runbook_url: docs/runbook.md#leewaydegraded

      # Asset messages come only when something changes.
      - alert: LeewayStaleInput
        expr: max by (namespace, job, system, type) (leeway_input_age_seconds{job="leeway", type!="asset"}) > 26 * 3600
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "A {{ $labels.type }} feed of {{ $labels.system }} has been silent for over 26 hours"
          runbook_url: docs/runbook.md#leewaystaleinput

      - alert: LeewayCalibrationDrift
        expr: >-
          max by (namespace, job, system) (leeway_wind_drift_ratio{job="leeway"}) > 0.75
          or max by (namespace, job, system) (leeway_wind_coverage_ratio{job="leeway"}) < 0.8
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: "The wind errors of {{ $labels.system }} have changed, so its stated risk may be off"
          runbook_url: docs/runbook.md#leewaycalibrationdrift

      - alert: LeewayRejectedMessages
        expr: sum by (namespace, job, type) (increase(leeway_messages_rejected_total{job="leeway"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.type }} messages were rejected in the last 15 minutes"
          runbook_url: docs/runbook.md#leewayrejectedmessages

      - alert: LeewayConsumerLag
        expr: sum by (namespace, job) (leeway_consumer_lag_records{job="leeway"} >= 0) > 1000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Leeway has been over 1,000 messages behind for 10 minutes
          runbook_url: docs/runbook.md#leewayconsumerlag

      - alert: LeewayKafkaUnreachable
        expr: max by (namespace, job) (leeway_kafka_connected{job="leeway"}) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No instance of Leeway can reach Kafka
          runbook_url: docs/runbook.md#leewaykafkaunreachable

      - alert: LeewaySolvesFailing
        expr: sum by (namespace, job, status) (increase(leeway_solves_total{job="leeway", status=~"failed|timeout"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Solves ended as {{ $labels.status }} in the last 15 minutes"
          runbook_url: docs/runbook.md#leewaysolvesfailing

      - alert: LeewaySystemFileBroken
        expr: max by (namespace, job) (leeway_system_files_broken{job="leeway"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A system file cannot be used
          runbook_url: docs/runbook.md#leewaysystemfilebroken

      - alert: LeewaySystemFault
        expr: max by (namespace, job, system, kind) (max_over_time(leeway_system_faults{job="leeway"}[5m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.system }} has a fault of the kind {{ $labels.kind }}"
          runbook_url: docs/runbook.md#leewaysystemfault

      - alert: LeewayPlantNotFollowing
        expr: max by (namespace, job, system, subject) (leeway_finding{job="leeway", kind=~"not-following|tripped"}) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.subject }} of {{ $labels.system }} does not follow its setpoints"
          runbook_url: docs/runbook.md#leewayplantnotfollowing

      - alert: LeewayUnitTripped
        expr: max by (namespace, job, system) (leeway_trips{job="leeway"}) > 0
        labels: {severity: warning}
        annotations:
          summary: Plant of {{ $labels.system }} went out of service without notice
          runbook_url: docs/runbook.md#leewayunittripped

      # One reading that is set aside is a finding for an hour, and is no cause to call anyone.
      - alert: LeewayReadingsInDoubt
        expr: max by (namespace, job, system, kind, subject) (leeway_finding{job="leeway", kind=~"set-aside|import-gap|store-level"}) > 0
        for: 90m
        labels: {severity: warning}
        annotations:
          summary: "The readings of {{ $labels.subject }} in {{ $labels.system }} are in doubt ({{ $labels.kind }})"
          runbook_url: docs/runbook.md#leewayreadingsindoubt

      - alert: LeewayPromiseBroken
        expr: max by (namespace, job, system) (leeway_record_promises_broken{job="leeway"}) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Limits of {{ $labels.system }} have been broken more often than was promised"
          runbook_url: docs/runbook.md#leewaypromisebroken
