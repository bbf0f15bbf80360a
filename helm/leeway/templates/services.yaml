{{- include "leeway.defaults" . }}
apiVersion: v1
kind: Service
metadata:
  {{- include "leeway.metadata" (list . "" (dict "app.kubernetes.io/component" "http")) | nindent 2 }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "leeway.selector" . | nindent 4 }}
  ports:
    - {name: http, port: {{ .Values.service.port }}, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "leeway.metadata" (list . "-headless" dict) | nindent 2 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "leeway.selector" . | nindent 4 }}
  ports:
    - {name: http, port: 8080, targetPort: http}
