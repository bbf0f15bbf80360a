# For links that are scraped as the job leeway-link.
groups:
  - name: leeway-link
    rules:
      - alert: LeewayLinkDown
        expr: up{job="leeway-link"} == 0 or absent(up{job="leeway-link"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "A link does not answer"
          runbook_url: docs/runbook.md#leewaylinkdown

      - alert: LeewayLinkInFallback
        expr: leeway_link_device_state{job="leeway-link", state="fallback"} == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.device }} of {{ $labels.system }} holds its fallback"
          runbook_url: docs/runbook.md#leewaylinkinfallback

      - alert: LeewayLinkDeviceFailing
        expr: leeway_link_device_state{job="leeway-link", state="failing"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.device }} of {{ $labels.system }} cannot be given its setpoints"
          runbook_url: docs/runbook.md#leewaylinkdevicefailing

      - alert: LeewayLinkDeviceTrouble
        expr: >-
          leeway_link_device_up{job="leeway-link"} == 0
          unless ignoring (state) leeway_link_device_state{job="leeway-link", state="failing"} == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.device }} of {{ $labels.system }} cannot be read, or another link drives it"
          runbook_url: docs/runbook.md#leewaylinkdevicetrouble

      - alert: LeewayLinkOverwritten
        expr: increase(leeway_link_device_overwritten_total{job="leeway-link"}[10m]) > 3
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Something else writes to {{ $labels.device }} of {{ $labels.system }}"
          runbook_url: docs/runbook.md#leewaylinkoverwritten

      - alert: LeewayLinkCutOff
        expr: min by (namespace, job, instance, system) ({__name__=~"leeway_link_(kafka|sender)_up", job="leeway-link"}) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The link of {{ $labels.system }} cannot use Kafka"
          runbook_url: docs/runbook.md#leewaylinkcutoff

      - alert: LeewayLinkScheduleRunsOut
        expr: >-
          leeway_link_schedule_left_seconds{job="leeway-link"} < 1800
          and ignoring (state) leeway_link_state{job="leeway-link", state="following"} == 1
          and leeway_link_schedule_age_seconds{job="leeway-link"} > 4500
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The link of {{ $labels.system }} falls back within half an hour"
          runbook_url: docs/runbook.md#leewaylinkschedulerunsout

      - alert: LeewayLinkSourceFailing
        expr: leeway_link_source_up{job="leeway-link"} == 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The source {{ $labels.source }} of {{ $labels.system }} cannot be read"
          runbook_url: docs/runbook.md#leewaylinksourcefailing

      - alert: LeewayLinkStateAtRisk
        expr: >-
          leeway_link_disk_up{job="leeway-link"} == 0
          or leeway_link_spool_bytes{job="leeway-link"} > 0.8 * leeway_link_spool_limit_bytes{job="leeway-link"}
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The link of {{ $labels.system }} is losing readings, or soon will"
          runbook_url: docs/runbook.md#leewaylinkstateatrisk
