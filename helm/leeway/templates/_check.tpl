{{/* Why the check's Job is left out, if it is. */}}
{{- define "leeway.whyUnchecked" -}}
{{- if not .Values.check.enabled -}}
check.enabled is false
{{- else if regexMatch `^v?0\.[12]\.0\b` (.Values.image.tag | default "") -}}
an image before 0.3.0 cannot check a folder
{{- else if include "leeway.hasNoNodes" . -}}
this cluster has no node to run the check on
{{- end -}}
{{- end -}}

{{- define "leeway.hasFiles" -}}
{{- with .Values }}{{ if or .systems .links .existingSystemsConfigMap .existingSystemsConfigMaps .existingSystemsClaim }}true{{ end }}{{ end -}}
{{- end -}}

{{/*
On a bare API server the Job could only time out. Listing nodes fails for a user who is confined to a namespace, so it is tried
only where kube-root-ca.crt is missing, which a whole cluster puts in every namespace. `helm template` finds no namespace.
*/}}
{{- define "leeway.hasNoNodes" -}}
{{- if not (lookup "v1" "ConfigMap" .Release.Namespace "kube-root-ca.crt") -}}
{{- if not (lookup "v1" "ConfigMap" "default" "kube-root-ca.crt") -}}
{{- if and (lookup "v1" "Namespace" "" "default") (not (lookup "v1" "Node" "" "").items) }}true{{ end -}}
{{- end -}}
{{- end -}}
{{- end -}}

{{/* Takes the weight. A Job that failed is kept for its log. */}}
{{- define "leeway.checkHook" -}}
annotations:
  helm.sh/hook: pre-install,pre-upgrade
  helm.sh/hook-weight: {{ . | quote }}
  helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
{{- end -}}
