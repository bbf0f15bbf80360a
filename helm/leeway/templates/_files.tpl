{{/* Each of these takes the root context and gives file names with their bytes in base64, as JSON. */}}
{{- define "leeway.systemFiles" -}}
{{- include "leeway.exactFiles" (list . "-systems" .Values.systems) -}}
{{- end -}}

{{- define "leeway.linkFiles" -}}
{{- $files := dict -}}
{{- range $name, $link := .Values.links }}{{ $_ := set $files (print $name ".yaml") $link.file }}{{ end -}}
{{- include "leeway.exactFiles" (list . "-links" $files) -}}
{{- end -}}

{{/*
Takes the root context, the suffix of a ConfigMap, and files. Helm keeps a release's values as JSON, in which each byte that
is not UTF-8 becomes U+FFFD. So a reused file gets its bytes back from the ConfigMap, if that holds the same file.
*/}}
{{- define "leeway.exactFiles" -}}
{{- $held := dict -}}
{{- if toJson (last .) | contains "\uFFFD" -}}
{{- $held = (lookup "v1" "ConfigMap" (first .).Release.Namespace (include "leeway.nameWith" .)).binaryData | default dict -}}
{{- end -}}
{{- $files := dict -}}
{{- range $name, $text := last . -}}
{{- $kept := get $held $name | b64dec | list | toJson | fromJsonArray | first -}}
{{- $_ := set $files $name (ternary (get $held $name) (b64enc $text) (eq $kept $text)) -}}
{{- end -}}
{{- toJson $files -}}
{{- end -}}

{{/*
A ConfigMap's contents from such JSON. Only what passes through YAML and Helm unchanged is given as text.
Helm trims the end of a manifest, so this must not be the last thing in one.
*/}}
{{- define "leeway.fileData" -}}
{{- $parts := dict "data" dict "binaryData" dict -}}
{{- range $name, $bytes := fromJson . -}}
{{- $text := b64dec $bytes -}}
{{- if regexMatch `[^\t\n\r -~\x{A0}-\x{2027}\x{202A}-\x{FEFE}]|<no value>|\n\n$|^\s` $text -}}
{{- $_ := set $parts.binaryData $name $bytes -}}
{{- else -}}
{{- $_ := set $parts.data $name $text -}}
{{- end -}}
{{- end -}}
{{- include "leeway.given" (list $parts "data" "binaryData") -}}
{{- end -}}

{{/*
The keys of a system or link file as JSON, or its syntax error under Error. Leeway reads more than Helm does, so this gives {}
for UTF-16, comments in JSON, tabs within a line and the like, and letters beyond ASCII become x.
*/}}
{{- define "leeway.keys" -}}
{{- $text := . | replace "\uFEFF" "" | replace "\u00A0" " " | replace "\r\r\n" "\n" | replace "\r\n" "\n" | replace "\r" "\n" -}}
{{- $text = regexReplaceAll `(?m)[ \t]+$|\x1A\z` $text "" -}}
{{- $text = regexReplaceAll `\A((?:[ ]*#.*\n|\n)*)---\n` $text "${1}\n" -}}
{{- $keys := dict -}}
{{- if not (regexMatch `\x00|\S *\t|\\u|[:-] +&[\w-]*[^\w\s-]|(?m:^\s*(//|/\*|%|---))|^\s*\{(?s:.*)(\s//|/\*|[,{}\[\]"\d]//|#)` $text) -}}
{{- $keys = regexReplaceAll `[^\x00-\x7F]` $text "x" | fromYaml | default (dict "Error" "it is empty") -}}
{{- end -}}
{{- if and $keys.Error (not (regexMatch `yaml: (line \d|found|did not|mapping values|unknown anchor|control char)|cannot unmarshal|it is empty` $keys.Error)) -}}
{{- $keys = dict -}}
{{- end -}}
{{- toJson $keys -}}
{{- end -}}

{{/* Takes the root context, the start of a suffix, more labels, and more metadata. Gives the chart's ConfigMaps of files. */}}
{{- define "leeway.configMaps" -}}
{{- $root := first . -}}
{{- $maps := dict -}}
{{- if not (or $root.Values.existingSystemsConfigMap $root.Values.existingSystemsClaim) -}}
{{- $_ := set $maps "systems" (include "leeway.systemFiles" $root) -}}
{{- end -}}
{{- if $root.Values.links }}{{ $_ := set $maps "links" (include "leeway.linkFiles" $root) }}{{ end -}}
{{- range $kind, $files := $maps }}
---
apiVersion: v1
kind: ConfigMap
{{- include "leeway.fileData" $files }}
metadata:
  {{- include "leeway.metadata" (list $root (print (index $ 1) $kind) (index $ 2)) | nindent 2 }}
  {{- last $ | nindent 2 }}
{{- end }}
{{- end -}}
