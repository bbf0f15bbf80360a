# For `promtool test rules`. Each alert has a series that must fire, and a twin or an earlier time that must not.
rule_files: [../../../../helm/leeway/files/alerts.yaml]
evaluation_interval: 1m

tests:
  - name: one instance of two is enough
    interval: 1m
    input_series:
      - {series: 'up{job="leeway", instance="0"}', values: 0x20}
      - {series: 'up{job="leeway", instance="1"}', values: 1x9 0x10}
    alert_rule_test:
      - {eval_time: 9m, alertname: LeewayDown, exp_alerts: []}
      - eval_time: 13m
        alertname: LeewayDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No instance of Leeway answers
              runbook_url: docs/runbook.md#leewaydown

  - name: not knowing counts as having none, unless another instance knows
    interval: 1m
    input_series:
      - {series: 'leeway_coming_hour_scheduled{job="leeway", system="none"}', values: 0x9}
      - {series: 'leeway_coming_hour_scheduled{job="leeway", system="unknown"}', values: NaN NaN NaN NaN NaN NaN NaN NaN}
      - {series: 'leeway_coming_hour_scheduled{job="leeway", system="well", instance="0"}', values: NaN NaN NaN NaN NaN NaN NaN NaN}
      - {series: 'leeway_coming_hour_scheduled{job="leeway", system="well", instance="1"}', values: 1x9}
    alert_rule_test:
      - {eval_time: 4m, alertname: LeewayNoSetpoints, exp_alerts: []}
      - eval_time: 6m
        alertname: LeewayNoSetpoints
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway, system: none}
            exp_annotations:
              summary: none has no setpoints for the coming step
              runbook_url: docs/runbook.md#leewaynosetpoints
          - exp_labels: {severity: critical, job: leeway, system: unknown}
            exp_annotations:
              summary: unknown has no setpoints for the coming step
              runbook_url: docs/runbook.md#leewaynosetpoints

  - name: two instances make one alert
    interval: 1m
    input_series:
      - {series: 'leeway_coming_hour_status{job="leeway", system="a", status="infeasible", instance="0"}', values: 1x9}
      - {series: 'leeway_coming_hour_status{job="leeway", system="a", status="infeasible", instance="1"}', values: 1x9}
      - {series: 'leeway_coming_hour_status{job="leeway", system="b", status="infeasible"}', values: 0x9}
      - {series: 'leeway_coming_hour_status{job="leeway", system="b", status="ok"}', values: 1x9}
    alert_rule_test:
      - {eval_time: 1m, alertname: LeewayInfeasible, exp_alerts: []}
      - eval_time: 3m
        alertname: LeewayInfeasible
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway, system: a}
            exp_annotations:
              summary: a cannot meet its limits in the coming step
              runbook_url: docs/runbook.md#leewayinfeasible

  - name: a later hour warns, unless the coming one already alerts
    interval: 1m
    input_series:
      - {series: 'leeway_hours{job="leeway", system="a", status="infeasible"}', values: 3x20}
      - {series: 'leeway_coming_hour_status{job="leeway", system="a", status="infeasible"}', values: 0x20}
      - {series: 'leeway_hours{job="leeway", system="b", status="infeasible"}', values: 3x20}
      - {series: 'leeway_coming_hour_status{job="leeway", system="b", status="infeasible"}', values: 1x20}
    alert_rule_test:
      - {eval_time: 14m, alertname: LeewayInfeasibleAhead, exp_alerts: []}
      - eval_time: 16m
        alertname: LeewayInfeasibleAhead
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: a}
            exp_annotations:
              summary: a cannot meet its limits in 3 of the steps scheduled
              runbook_url: docs/runbook.md#leewayinfeasibleahead

  - name: a short fallback passes
    interval: 1m
    input_series:
      - {series: 'leeway_coming_hour_status{job="leeway", system="a", status="degraded"}', values: 1x20}
      - {series: 'leeway_coming_hour_status{job="leeway", system="b", status="degraded"}', values: 1x9 0x10}
    alert_rule_test:
      - {eval_time: 14m, alertname: LeewayDegraded, exp_alerts: []}
      - eval_time: 16m
        alertname: LeewayDegraded
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: a}
            exp_annotations:
              summary: The coming step of a is degraded
              runbook_url: docs/runbook.md#leewaydegraded

  - name: daily feeds and assets are not stale
    interval: 1m
    input_series:
      - {series: 'leeway_input_age_seconds{job="leeway", system="a", type="wind-forecast"}', values: 93700+60x20}
      - {series: 'leeway_input_age_seconds{job="leeway", system="a", type="price"}', values: 86400+60x20}
      - {series: 'leeway_input_age_seconds{job="leeway", system="a", type="asset"}', values: 900000x20}
    alert_rule_test:
      - {eval_time: 9m, alertname: LeewayStaleInput, exp_alerts: []}
      - eval_time: 11m
        alertname: LeewayStaleInput
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: a, type: wind-forecast}
            exp_annotations:
              summary: A wind-forecast feed of a has been silent for over 26 hours
              runbook_url: docs/runbook.md#leewaystaleinput

  - name: drift or low coverage, for six hours
    interval: 1m
    input_series:
      - {series: 'leeway_wind_drift_ratio{job="leeway", system="a"}', values: 0.9x400}
      - {series: 'leeway_wind_coverage_ratio{job="leeway", system="a"}', values: 0.9x400}
      - {series: 'leeway_wind_drift_ratio{job="leeway", system="b"}', values: 0.2x400}
      - {series: 'leeway_wind_coverage_ratio{job="leeway", system="b"}', values: 0.7x400}
      - {series: 'leeway_wind_drift_ratio{job="leeway", system="c"}', values: 0.2x400}
      - {series: 'leeway_wind_coverage_ratio{job="leeway", system="c"}', values: 0.9x400}
    alert_rule_test:
      - {eval_time: 5h, alertname: LeewayCalibrationDrift, exp_alerts: []}
      - eval_time: 6h5m
        alertname: LeewayCalibrationDrift
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: a}
            exp_annotations:
              summary: The wind errors of a have changed, so its stated risk may be off
              runbook_url: docs/runbook.md#leewaycalibrationdrift
          - exp_labels: {severity: warning, job: leeway, system: b}
            exp_annotations:
              summary: The wind errors of b have changed, so its stated risk may be off
              runbook_url: docs/runbook.md#leewaycalibrationdrift

  - name: one rejection alerts, and then clears
    interval: 1m
    input_series:
      - {series: 'leeway_messages_rejected_total{job="leeway", type="load"}', values: 0x4 1x30}
      - {series: 'leeway_messages_rejected_total{job="leeway", type="price"}', values: 7x35}
    alert_rule_test:
      - {eval_time: 4m, alertname: LeewayRejectedMessages, exp_alerts: []}
      - {eval_time: 25m, alertname: LeewayRejectedMessages, exp_alerts: []}
      - eval_time: 6m
        alertname: LeewayRejectedMessages
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, type: load}
            exp_annotations:
              summary: load messages were rejected in the last 15 minutes
              runbook_url: docs/runbook.md#leewayrejectedmessages

  - name: a backlog that clears is no lag
    interval: 1m
    input_series:
      - {series: 'leeway_consumer_lag_records{job="leeway", instance="0"}', values: 50000x4 0x9 600x20}
      - {series: 'leeway_consumer_lag_records{job="leeway", instance="1"}', values: 0x14 600x20}
    alert_rule_test:
      - {eval_time: 12m, alertname: LeewayConsumerLag, exp_alerts: []}
      - eval_time: 26m
        alertname: LeewayConsumerLag
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway}
            exp_annotations:
              summary: Leeway has been over 1,000 messages behind for 10 minutes
              runbook_url: docs/runbook.md#leewayconsumerlag

  - name: a broker that restarts is no alert
    interval: 1m
    input_series:
      - {series: 'leeway_kafka_connected{job="leeway"}', values: 1 0 0 1x6 0x10}
    alert_rule_test:
      - {eval_time: 8m, alertname: LeewayKafkaUnreachable, exp_alerts: []}
      - eval_time: 16m
        alertname: LeewayKafkaUnreachable
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway}
            exp_annotations:
              summary: No instance of Leeway can reach Kafka
              runbook_url: docs/runbook.md#leewaykafkaunreachable

  - name: only failures and timeouts count
    interval: 1m
    input_series:
      - {series: 'leeway_solves_total{job="leeway", status="ok"}', values: 0+9x10}
      - {series: 'leeway_solves_total{job="leeway", status="timeout"}', values: 0x4 1x5}
    alert_rule_test:
      - {eval_time: 4m, alertname: LeewaySolvesFailing, exp_alerts: []}
      - eval_time: 6m
        alertname: LeewaySolvesFailing
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, status: timeout}
            exp_annotations:
              summary: Solves ended as timeout in the last 15 minutes
              runbook_url: docs/runbook.md#leewaysolvesfailing

  - name: an edit that is soon mended is no alert
    interval: 1m
    input_series:
      - {series: 'leeway_system_files_broken{job="leeway"}', values: 1 1 0x7 1x10}
    alert_rule_test:
      - {eval_time: 6m, alertname: LeewaySystemFileBroken, exp_alerts: []}
      - eval_time: 16m
        alertname: LeewaySystemFileBroken
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway}
            exp_annotations:
              summary: A system file cannot be used
              runbook_url: docs/runbook.md#leewaysystemfilebroken

  - name: a fault is told by system and kind, and does not blink while its system starts again
    interval: 1m
    input_series:
      - {series: 'leeway_system_faults{job="leeway", system="large", kind="oversized"}', values: 0 0 1 0 0x10}
      - {series: 'leeway_system_faults{job="leeway", system="large", kind="unreadable"}', values: 0x14}
      - {series: 'leeway_system_faults{job="leeway", system="unknown", kind="oversized"}', values: NaN NaN NaN NaN NaN}
    alert_rule_test:
      - eval_time: 4m
        alertname: LeewaySystemFault
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway, system: large, kind: oversized}
            exp_annotations:
              summary: large has a fault of the kind oversized
              runbook_url: docs/runbook.md#leewaysystemfault
      - {eval_time: 10m, alertname: LeewaySystemFault, exp_alerts: []}

  - name: plant that does not follow is named at once, and one bad reading calls no one
    interval: 1m
    input_series:
      - {series: 'leeway_finding{job="leeway", system="town", kind="not-following", subject="north chp"}', values: 1x5 stale}
      - {series: 'leeway_finding{job="leeway", system="town", kind="set-aside", subject="ridge"}', values: 1x62 stale}
      - {series: 'leeway_finding{job="leeway", system="town", kind="import-gap", subject="station"}', values: 1x100}
    alert_rule_test:
      - eval_time: 1m
        alertname: LeewayPlantNotFollowing
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway, system: town, subject: north chp}
            exp_annotations:
              summary: north chp of town does not follow its setpoints
              runbook_url: docs/runbook.md#leewayplantnotfollowing
      - {eval_time: 8m, alertname: LeewayPlantNotFollowing, exp_alerts: []}
      - {eval_time: 62m, alertname: LeewayReadingsInDoubt, exp_alerts: []}
      - eval_time: 95m
        alertname: LeewayReadingsInDoubt
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: town, kind: import-gap, subject: station}
            exp_annotations:
              summary: The readings of station in town are in doubt (import-gap)
              runbook_url: docs/runbook.md#leewayreadingsindoubt

  - name: a trip is told at once, and for as long as it lasts
    interval: 1m
    input_series:
      - {series: 'leeway_trips{job="leeway", system="town"}', values: 0 1x3 0x3}
    alert_rule_test:
      - eval_time: 1m
        alertname: LeewayUnitTripped
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: town}
            exp_annotations:
              summary: Plant of town went out of service without notice
              runbook_url: docs/runbook.md#leewayunittripped
      - {eval_time: 6m, alertname: LeewayUnitTripped, exp_alerts: []}

  - name: a broken promise is told once a wrong reading has had time to be corrected
    interval: 1m
    input_series:
      - {series: 'leeway_record_promises_broken{job="leeway", system="risky"}', values: 1x40}
      - {series: 'leeway_record_promises_broken{job="leeway", system="corrected"}', values: 1x10 0x30}
    alert_rule_test:
      - {eval_time: 20m, alertname: LeewayPromiseBroken, exp_alerts: []}
      - eval_time: 35m
        alertname: LeewayPromiseBroken
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway, system: risky}
            exp_annotations:
              summary: Limits of risky have been broken more often than was promised
              runbook_url: docs/runbook.md#leewaypromisebroken
