{{- include "leeway.defaults" . }}
{{- if .Values.networkPolicy.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "leeway.metadata" (list . "" dict) | nindent 2 }}
spec:
  {{- include "leeway.policy" (list . (include "leeway.selector" .) .Values.kafka .Values.networkPolicy.extraEgress) | nindent 2 }}
{{- range $name, $link := .Values.links }}
{{- $selector := include "leeway.linkSelector" (list $ $name) }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "leeway.metadata" (list $ (print "-link-" $name) (fromYaml $selector)) | nindent 2 }}
spec:
  {{- $egress := concat (include "leeway.linkEgress" (list $name $link) | fromJsonArray) $.Values.networkPolicy.extraEgress }}
  {{- include "leeway.policy" (list $ $selector $link.kafka $egress) | nindent 2 }}
{{- end }}
---
# So that helm test also works in a namespace that denies all by default.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "leeway.metadata" (list . "-test" dict) | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "leeway.selectorOf" (list . "leeway-test") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  egress:
    {{- include "leeway.dnsRule" . | nindent 4 }}
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/instance: {{ .Release.Name | quote }}}
{{- end }}
