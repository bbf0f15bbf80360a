{{- include "leeway.defaults" . }}
{{- with .Values.ingress }}
{{- if .enabled }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "leeway.metadata" (list $ "" dict) | nindent 2 }}
  annotations: {{ toJson .annotations }}
spec:
  {{- include "leeway.given" (list (dict "ingressClassName" .className "tls" .tls) "ingressClassName" "tls") | indent 2 }}
  rules:
    {{- range .hosts | default (list "") }}
    - http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: {name: {{ include "leeway.name" $ }}, port: {name: http}}
      {{- with . }}
      host: {{ . | quote }}
      {{- end }}
    {{- end }}
{{- end }}
{{- end }}
