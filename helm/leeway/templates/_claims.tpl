{{/* Takes the values under persistence. */}}
{{- define "leeway.claim" -}}
accessModes: [ReadWriteOnce]
{{- include "leeway.given" (list . "storageClassName") }}
resources:
  requests: {storage: {{ .size | quote }}}
{{- end -}}

{{/* The API respells a quantity, as 512Mi for 0.5Gi, so sizes are compared in bytes. */}}
{{- define "leeway.bytes" -}}
{{- $units := dict "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12 "Ki" 1024 "Mi" 1048576 "Gi" 1073741824 "Ti" 1099511627776 "m" 1e-3 -}}
{{- $unit := regexFind `[A-Za-z]*$` . -}}
{{- mulf (trimSuffix $unit . | float64) (dig $unit 1 $units) | ceil | int64 -}}
{{- end -}}

{{/* The API would refuse these changes too, but only once the rest of the release has been changed. */}}
{{- define "leeway.refuseNewPersistence" -}}
{{- $name := include "leeway.name" . -}}
{{- with lookup "apps/v1" "StatefulSet" .Release.Namespace $name -}}
{{- $was := "" -}}
{{- range .spec.volumeClaimTemplates -}}
{{- $was = list (include "leeway.bytes" .spec.resources.requests.storage) (.spec.storageClassName | default "") | toJson -}}
{{- end -}}
{{- $asked := $.Values.persistence -}}
{{- if ne $was (ternary (list (include "leeway.bytes" $asked.size) ($asked.storageClassName | default "") | toJson) "" $asked.enabled) -}}
{{- fail (printf "persistence cannot change in a StatefulSet that exists, so nothing was changed. Kafka holds the state, and none is lost if you run\n  kubectl --namespace %s delete statefulset %s\n  kubectl --namespace %[1]s delete pvc --selector app.kubernetes.io/name=leeway,app.kubernetes.io/instance=%[3]s\nand upgrade again. Nothing is planned in between." $.Release.Namespace $name $.Release.Name) -}}
{{- end -}}
{{- end -}}
{{- end -}}

{{/* Takes the root context and a link's name. */}}
{{- define "leeway.refuseNewLinkPersistence" -}}
{{- $asked := (get (first .).Values.links (last .)).persistence -}}
{{- with (lookup "v1" "PersistentVolumeClaim" (first .).Release.Namespace (include "leeway.nameWith" (list (first .) (print "-link-" (last .))))).spec -}}
{{- $smaller := lt (include "leeway.bytes" $asked.size | int64) (include "leeway.bytes" .resources.requests.storage | int64) -}}
{{- if or $smaller (and $asked.storageClassName (ne $asked.storageClassName (toString .storageClassName))) -}}
{{- fail (printf "links.%s.persistence: a claim cannot shrink or change its class, so nothing was changed. Make another claim, and name it as existingClaim." (last $)) -}}
{{- end -}}
{{- end -}}
{{- end -}}
