{{- /* What can be seen to be wrong before anything in the cluster changes. The check's Job finds the rest. */}}
{{- include "leeway.defaults" . }}
{{- $existing := include "leeway.existingConfigMaps" .Values | fromJsonArray }}
{{- if and .Values.systems .Values.existingSystemsConfigMap }}
{{- fail "give systems or existingSystemsConfigMap, not both; existingSystemsConfigMaps may stand beside systems" }}
{{- end }}
{{- if and .Values.existingSystemsClaim (or .Values.systems $existing) }}
{{- fail "give existingSystemsClaim alone, without systems or existing ConfigMaps" }}
{{- end }}

{{- /* In one folder, the later of two files with one name would hide the other. */}}
{{- $holders := dict }}
{{- range keys (.Values.systems | default dict) }}{{ $_ := set $holders . "systems" }}{{ end }}
{{- range $name := ternary $existing list (not (empty .Values.existingSystemsConfigMaps)) }}
{{- $map := lookup "v1" "ConfigMap" $.Release.Namespace $name }}
{{- range keys ($map.data | default dict) ($map.binaryData | default dict) }}
{{- if hasKey $holders . }}
{{- fail (printf "%s is both in %s and in the ConfigMap %s; give one of them another name" . (get $holders .) $name) }}
{{- end }}
{{- $_ := set $holders . (print "the ConfigMap " $name) }}
{{- end }}
{{- end }}

{{- if .Values.check.enabled }}
{{- $ids := dict }}
{{- range $name, $text := .Values.systems }}
{{- /* A network file is judged with the system that refers to it. */}}
{{- if not (or (hasSuffix ".m" $name) (regexMatch `"_class"\s*:|mpc\.\w+\s*=` $text)) }}
{{- with include "leeway.keys" $text | fromJson }}
{{- if .Error }}
{{- fail (printf "systems: %s cannot be read: %s" $name .Error) }}
{{- else if not (and (hasKey . "id") (hasKey . "prices") (hasKey . "electricity")) }}
{{- fail (printf "systems: %s is no system file, which has id, prices and electricity" $name) }}
{{- else if and (kindIs "string" .id) (contains (toString .id) $text) }}
{{- if hasKey $ids .id }}
{{- fail (printf "systems: %s and %s have the same id, %s" (get $ids .id) $name .id) }}
{{- end }}
{{- $_ := set $ids .id $name }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}

{{- range $name, $link := .Values.links }}
{{- with include "leeway.keys" $link.file | fromJson }}
{{- $system := toString .system | replace "\\" "/" | base }}
{{- if .Error }}
{{- fail (printf "links.%s.file cannot be read: %s" $name .Error) }}
{{- else if not .system }}
{{- fail (printf "links.%s.file is no link file, which has the key system; give its contents with --set-file" $name) }}
{{- else if not (or $existing $.Values.existingSystemsClaim (hasKey $holders $system)) }}
{{- fail (printf "links.%s.file is for %s, which is not among the systems" $name $system) }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}
