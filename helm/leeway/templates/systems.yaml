{{- if and .Values.systems .Values.existingSystemsConfigMap }}
{{- fail "give systems or existingSystemsConfigMap, not both" }}
{{- end }}
{{- if not .Values.existingSystemsConfigMap }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "leeway.metadata" (list . "-systems" dict) | nindent 2 }}
data:
  {{- toYaml .Values.systems | nindent 2 }}
{{- end }}
