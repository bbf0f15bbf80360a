{{/*
The StatefulSet's count, as JSON: `count` is the number that it will have, and `stated` whether the manifest gives it.

A count that kubectl scale or the autoscaler set is kept until the value replicas changes, since Helm 4 may not overwrite it.
The manifest best leaves such a count out, so that it can neither race with the autoscaler nor stop a rollback. But a count
that was stated and is then left out goes back to 1, unless the server applies the manifest and knows the count as another's.
*/}}
{{- define "leeway.replicas" -}}
{{- $live := lookup "apps/v1" "StatefulSet" .Release.Namespace (include "leeway.name" .) -}}
{{- $asked := int .Values.replicas -}}
{{- $notes := dig "metadata" "annotations" dict $live -}}
{{- $scaled := false -}}
{{- $applied := false -}}
{{- range dig "metadata" "managedFields" list $live -}}
{{- $scaled = or $scaled (eq (toString .subresource) "scale") -}}
{{- $applied = or $applied (and (eq .manager "helm") (eq .operation "Apply") (not (hasPrefix "v3" $.Capabilities.HelmVersion.Version))) -}}
{{- end -}}
{{- $unchanged := eq (dig "leeway.io/replicas" (toString $asked) $notes) (toString $asked) -}}
{{- if or .Values.autoscaling.enabled (and $scaled $unchanged) -}}
{{- $free := or (not $live) (and $scaled $applied) (eq (get $notes "leeway.io/replicas-stated") "false") -}}
{{- dict "count" (dig "spec" "replicas" 1 $live) "stated" (not $free) | toJson -}}
{{- else -}}
{{- dict "count" $asked "stated" true | toJson -}}
{{- end -}}
{{- end -}}
