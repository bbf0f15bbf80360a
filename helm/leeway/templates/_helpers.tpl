{{/* Short enough for the StatefulSet's revision label, which adds a hash. */}}
{{- define "leeway.name" -}}
{{- $usual := ternary .Release.Name (printf "%s-leeway" .Release.Name) (contains "leeway" .Release.Name) -}}
{{- .Values.fullnameOverride | default $usual | trunc 52 | trimSuffix "-" -}}
{{- end -}}

{{- define "leeway.selector" -}}
app.kubernetes.io/name: leeway
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "leeway.labels" -}}
{{ include "leeway.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end -}}

{{/* Takes the root context, a suffix for the name, and more labels. */}}
{{- define "leeway.metadata" -}}
{{- $root := index . 0 -}}
name: {{ include "leeway.name" $root }}{{ index . 1 }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "leeway.labels" $root | nindent 2 }}
  {{- with index . 2 }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
{{- end -}}

{{- define "leeway.kafkaVariable" -}}
LEEWAY_KAFKA_{{ . | upper | replace "." "_" }}
{{- end -}}

{{/* Helm reads whole numbers as floats, and would print a million as 1e+06. */}}
{{- define "leeway.text" -}}
{{- if kindIs "string" . }}{{ . | quote }}{{ else }}{{ toJson . | quote }}{{ end -}}
{{- end -}}
