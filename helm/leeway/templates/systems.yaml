{{- if and .Values.systems .Values.existingSystemsConfigMap }}
{{- fail "give systems or existingSystemsConfigMap, not both" }}
{{- end }}
{{- if and .Values.existingSystemsClaim (or .Values.systems .Values.existingSystemsConfigMap) }}
{{- fail "give existingSystemsClaim alone, without systems or existingSystemsConfigMap" }}
{{- end }}
{{- if not (or .Values.existingSystemsConfigMap .Values.existingSystemsClaim) }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "leeway.metadata" (list . "-systems" dict) | nindent 2 }}
data:
  {{- toYaml .Values.systems | nindent 2 }}
{{- end }}
