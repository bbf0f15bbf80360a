{{- include "leeway.defaults" . }}
{{- $labels := include "leeway.selectorOf" (list . "leeway-test") | fromYaml }}
apiVersion: v1
kind: Pod
metadata:
  name: {{ include "leeway.nameWith" (list . "-test") }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- include "leeway.labels" (list . $labels .Values.podLabels) | nindent 4 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "leeway.shortLivedPod" . | nindent 2 }}
  containers:
    - name: test
      {{- include "leeway.container" . | nindent 6 }}
      command: [bash, -c, {{ .Files.Get "files/ready.sh" | replace "$" "$$" | toJson }}, ready]
      args:
        - {{ include "leeway.name" . }}:{{ .Values.service.port }}
        {{- range $name, $_ := .Values.links }}
        - {{ include "leeway.nameWith" (list $ (print "-link-" $name)) }}:8090
        {{- end }}
      resources:
        requests: {cpu: 10m, memory: 32Mi}
        limits: {cpu: 200m, memory: 32Mi}
