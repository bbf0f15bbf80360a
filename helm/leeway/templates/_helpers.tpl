{{/* Short enough for the StatefulSet's revision label, which adds a hash. */}}
{{- define "leeway.name" -}}
{{- $usual := ternary .Release.Name (printf "%s-leeway" .Release.Name) (contains "leeway" .Release.Name) -}}
{{- .Values.fullnameOverride | default $usual | trunc 52 | trimSuffix "-" -}}
{{- end -}}

{{/* The daemon's pods. A released selector cannot change, so every other pod has another name. */}}
{{- define "leeway.selector" -}}
{{ include "leeway.selectorOf" (list . "leeway") }}
{{- end -}}

{{/* Takes the root context and a name. */}}
{{- define "leeway.selectorOf" -}}
app.kubernetes.io/name: {{ index . 1 }}
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
{{- end -}}

{{/* Takes the root context, and sets of labels that add to the daemon's or replace them. The first set wins. */}}
{{- define "leeway.labels" -}}
{{- $root := first . -}}
{{- $labels := include "leeway.selector" $root | fromYaml -}}
{{- $_ := set $labels "app.kubernetes.io/version" $root.Chart.AppVersion -}}
{{- $_ = set $labels "app.kubernetes.io/managed-by" $root.Release.Service -}}
{{- $_ = set $labels "helm.sh/chart" (printf "%s-%s" $root.Chart.Name $root.Chart.Version | replace "+" "_") -}}
{{- range rest . | reverse }}{{ range $key, $value := . }}{{ $_ = set $labels $key $value }}{{ end }}{{ end -}}
{{- toYaml $labels -}}
{{- end -}}

{{/* Takes the root context, a suffix for the name, and more labels. */}}
{{- define "leeway.metadata" -}}
{{- $root := index . 0 -}}
name: {{ include "leeway.nameWith" . }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "leeway.labels" (list $root (index . 2)) | nindent 2 }}
{{- end -}}

{{/* Takes the root context and a suffix. A name that would be too long for a Service is cut, and marked by a hash. */}}
{{- define "leeway.nameWith" -}}
{{- $name := include "leeway.name" (first .) -}}
{{- $room := sub 63 (len (index . 1)) | int -}}
{{- if gt (len $name) $room -}}
{{- $name = printf "%s-%s" (trunc (sub $room 7 | int) $name) (sha256sum $name | trunc 6) -}}
{{- end -}}
{{ $name }}{{ index . 1 }}
{{- end -}}

{{- define "leeway.kafkaVariable" -}}
LEEWAY_KAFKA_{{ . | upper | replace "." "_" }}
{{- end -}}

{{/* Helm reads whole numbers as floats, and would print a million as 1e+06. */}}
{{- define "leeway.text" -}}
{{- if kindIs "string" . }}{{ . | quote }}{{ else }}{{ toJson . | quote }}{{ end -}}
{{- end -}}

{{/* Takes a set of values and keys, and gives those that are not empty. */}}
{{- define "leeway.given" -}}
{{- range $key := rest . }}
{{- with index (first $) $key }}
{{ dict $key . | toYaml }}
{{- end }}
{{- end }}
{{- end -}}
