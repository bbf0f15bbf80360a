{{/* Takes the root context and a link's name. */}}
{{- define "leeway.linkSelector" -}}
{{ include "leeway.selectorOf" (list (first .) "leeway-link") }}
app.kubernetes.io/component: {{ last . | quote }}
{{- end -}}

{{/*
Takes a link file and the systems' files, in base64. A link reads its files once, so it must restart when they change. A restart
shows in the plant, so only those count that the link file names, and those that they name.
*/}}
{{- define "leeway.linkChecksum" -}}
{{- $read := list (first .) -}}
{{- range until 2 -}}
{{- $text := "" -}}
{{- range $read }}{{ $text = print $text "\n" (b64dec . | replace "\x00" "") }}{{ end -}}
{{- $text = regexReplaceAll `(?m)(^|\s)#.*` $text "" -}}
{{- range $name, $bytes := last $ -}}
{{- if regexMatch (printf `[^\w.-]%s\b` (regexQuoteMeta $name)) $text }}{{ $read = append $read $bytes }}{{ end -}}
{{- end -}}
{{- end -}}
{{- uniq $read | join " " | sha256sum -}}
{{- end -}}
