{{- include "leeway.defaults" . }}
{{- if .Values.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "leeway.metadata" (list . "" .Values.serviceMonitor.labels) | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "leeway.selector" . | nindent 6 }}
      app.kubernetes.io/component: http
  endpoints:
    - {port: http, path: /q/metrics, interval: {{ .Values.serviceMonitor.interval }}}
{{- if .Values.links }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "leeway.metadata" (list . "-links" .Values.serviceMonitor.labels) | nindent 2 }}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      {{- include "leeway.selectorOf" (list . "leeway-link") | nindent 6 }}
  endpoints:
    - {port: http, path: /q/metrics, interval: {{ .Values.serviceMonitor.interval }}}
{{- end }}
{{- end }}
{{- if .Values.prometheusRule.enabled }}
{{- $ours := printf "job=%q, namespace=%q" (include "leeway.name" .) .Release.Namespace }}
{{- $groups := (.Files.Get "files/alerts.yaml" | replace "job=\"leeway\"" $ours | fromYaml).groups }}
{{- /* A group for each link, so that one whose pod is gone is missed while the others answer. */}}
{{- range $name, $_ := .Values.links }}
{{- $service := include "leeway.nameWith" (list $ (print "-link-" $name)) }}
{{- $its := printf "job=\"leeway-link\", namespace=%q, service=%q" $.Release.Namespace $service }}
{{- range ($.Files.Get "files/link-alerts.yaml" | replace "job=\"leeway-link\"" $its | fromYaml).groups }}
{{- $groups = append $groups (set . "name" (print .name "-" $name)) }}
{{- end }}
{{- end }}
{{- range $groups }}
{{- range .rules }}
{{- $_ := set .annotations "runbook_url" (replace "docs/runbook.md" $.Values.prometheusRule.runbookUrl .annotations.runbook_url) }}
{{- end }}
{{- end }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "leeway.metadata" (list . "" .Values.prometheusRule.labels) | nindent 2 }}
spec:
  groups:
    {{- toYaml $groups | nindent 4 }}
{{- end }}
{{- if .Values.dashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "leeway.metadata" (list . "-dashboard" .Values.dashboard.labels) | nindent 2 }}
data:
  leeway.json: |
    {{- .Files.Get "files/dashboard.json" | nindent 4 }}
{{- end }}
