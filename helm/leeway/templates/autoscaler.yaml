{{- include "leeway.defaults" . }}
{{- with .Values.autoscaling }}
{{- if .enabled }}
{{- $most := .maxReplicas | default (max $.Values.kafka.partitions .minReplicas) | int }}
{{- if gt (int .minReplicas) $most }}
{{- fail "autoscaling.minReplicas is above maxReplicas" }}
{{- end }}
{{- if not (or (dig "requests" "cpu" "" ($.Values.resources | default dict)) (dig "limits" "cpu" "" ($.Values.resources | default dict))) }}
{{- fail "autoscaling needs resources.requests.cpu, of which its target is a share" }}
{{- end }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "leeway.metadata" (list $ "" dict) | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: StatefulSet, name: {{ include "leeway.name" $ }}}
  minReplicas: {{ .minReplicas }}
  maxReplicas: {{ $most }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ .targetCPUUtilizationPercentage }}}
  behavior:
    scaleDown: {stabilizationWindowSeconds: {{ .scaleDownAfterSeconds }}}
{{- end }}
{{- end }}
