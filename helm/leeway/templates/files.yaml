{{- include "leeway.defaults" . }}
{{- include "leeway.configMaps" (list . "-" dict "") }}
