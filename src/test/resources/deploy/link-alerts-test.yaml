# For `promtool test rules`. Each alert has a series that must fire, and a twin or an earlier time that must not.
rule_files: [../../../../helm/leeway/files/link-alerts.yaml]
evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="leeway-link", instance="a"}', values: 1x5 0x10}
      - {series: 'up{job="leeway-link", instance="b"}', values: 1x15}
    alert_rule_test:
      - {eval_time: 5m, alertname: LeewayLinkDown, exp_alerts: []}
      - eval_time: 9m
        alertname: LeewayLinkDown
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway-link, instance: a}
            exp_annotations:
              summary: A link does not answer
              runbook_url: docs/runbook.md#leewaylinkdown

  - interval: 1m
    input_series:
      - {series: 'leeway_link_device_state{job="leeway-link", system="s", device="plc", state="fallback"}', values: 0x5 1x10}
      - {series: 'leeway_link_device_state{job="leeway-link", system="s", device="pv", state="following"}', values: 1x15}
    alert_rule_test:
      - {eval_time: 7m, alertname: LeewayLinkInFallback, exp_alerts: []}
      - eval_time: 9m
        alertname: LeewayLinkInFallback
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway-link, system: s, device: plc, state: fallback}
            exp_annotations:
              summary: plc of s holds its fallback
              runbook_url: docs/runbook.md#leewaylinkinfallback

  - interval: 1m
    input_series:
      - {series: 'leeway_link_device_state{job="leeway-link", system="s", device="plc", state="failing"}', values: 0x5 1x10}
    alert_rule_test:
      - {eval_time: 6m, alertname: LeewayLinkDeviceFailing, exp_alerts: []}
      - eval_time: 8m
        alertname: LeewayLinkDeviceFailing
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway-link, system: s, device: plc, state: failing}
            exp_annotations:
              summary: plc of s cannot be given its setpoints
              runbook_url: docs/runbook.md#leewaylinkdevicefailing

  - interval: 1m
    input_series:
      - {series: 'leeway_link_device_up{job="leeway-link", system="s", device="meter"}', values: 0x15}
      - {series: 'leeway_link_device_up{job="leeway-link", system="s", device="plc"}', values: 0x15}
      - {series: 'leeway_link_device_state{job="leeway-link", system="s", device="plc", state="failing"}', values: 1x15}
    alert_rule_test:
      - {eval_time: 9m, alertname: LeewayLinkDeviceTrouble, exp_alerts: []}
      - eval_time: 11m
        alertname: LeewayLinkDeviceTrouble
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway-link, system: s, device: meter}
            exp_annotations:
              summary: meter of s cannot be read, or another link drives it
              runbook_url: docs/runbook.md#leewaylinkdevicetrouble

  - interval: 1m
    input_series:
      - {series: 'leeway_link_device_overwritten_total{job="leeway-link", system="s", device="plc"}', values: 0+10x15}
      - {series: 'leeway_link_device_overwritten_total{job="leeway-link", system="s", device="restarted"}', values: 0x3 1x12}
    alert_rule_test:
      - {eval_time: 4m, alertname: LeewayLinkOverwritten, exp_alerts: []}
      - eval_time: 9m
        alertname: LeewayLinkOverwritten
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway-link, system: s, device: plc}
            exp_annotations:
              summary: Something else writes to plc of s
              runbook_url: docs/runbook.md#leewaylinkoverwritten

  - interval: 1m
    input_series:
      - {series: 'leeway_link_kafka_up{job="leeway-link", system="s"}', values: 1x15}
      - {series: 'leeway_link_sender_up{job="leeway-link", system="s"}', values: 0x15}
    alert_rule_test:
      - {eval_time: 4m, alertname: LeewayLinkCutOff, exp_alerts: []}
      - eval_time: 6m
        alertname: LeewayLinkCutOff
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway-link, system: s}
            exp_annotations:
              summary: The link of s cannot use Kafka
              runbook_url: docs/runbook.md#leewaylinkcutoff

  - interval: 1m
    input_series:
      - {series: 'leeway_link_schedule_left_seconds{job="leeway-link", system="s"}', values: 2100-60x15}
      - {series: 'leeway_link_state{job="leeway-link", system="s", state="following"}', values: 1x15}
      - {series: 'leeway_link_schedule_age_seconds{job="leeway-link", system="s"}', values: 9000+60x15}
      - {series: 'leeway_link_schedule_left_seconds{job="leeway-link", system="short-horizon"}', values: 2100-60x15}
      - {series: 'leeway_link_state{job="leeway-link", system="short-horizon", state="following"}', values: 1x15}
      - {series: 'leeway_link_schedule_age_seconds{job="leeway-link", system="short-horizon"}', values: 1500+60x15}
    alert_rule_test:
      - {eval_time: 5m, alertname: LeewayLinkScheduleRunsOut, exp_alerts: []}
      - eval_time: 8m
        alertname: LeewayLinkScheduleRunsOut
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway-link, system: s}
            exp_annotations:
              summary: The link of s falls back within half an hour
              runbook_url: docs/runbook.md#leewaylinkschedulerunsout

  - interval: 1m
    input_series:
      - {series: 'leeway_link_source_up{job="leeway-link", system="s", source="market"}', values: 0x70}
      - {series: 'leeway_link_source_up{job="leeway-link", system="s", source="weather"}', values: 0x30 1x40}
    alert_rule_test:
      - {eval_time: 59m, alertname: LeewayLinkSourceFailing, exp_alerts: []}
      - eval_time: 61m
        alertname: LeewayLinkSourceFailing
        exp_alerts:
          - exp_labels: {severity: warning, job: leeway-link, system: s, source: market}
            exp_annotations:
              summary: The source market of s cannot be read
              runbook_url: docs/runbook.md#leewaylinksourcefailing

  - interval: 1m
    input_series:
      - {series: 'leeway_link_disk_up{job="leeway-link", system="s"}', values: 1x15}
      - {series: 'leeway_link_spool_bytes{job="leeway-link", system="s"}', values: 70+2x15}
      - {series: 'leeway_link_spool_limit_bytes{job="leeway-link", system="s"}', values: 100x15}
    alert_rule_test:
      - {eval_time: 10m, alertname: LeewayLinkStateAtRisk, exp_alerts: []}
      - eval_time: 12m
        alertname: LeewayLinkStateAtRisk
        exp_alerts:
          - exp_labels: {severity: critical, job: leeway-link, system: s}
            exp_annotations:
              summary: The link of s is losing readings, or soon will
              runbook_url: docs/runbook.md#leewaylinkstateatrisk
