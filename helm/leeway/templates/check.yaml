{{- /* The pods read their ConfigMap as soon as it changes, so the new files are checked in copies of their own. */}}
{{- include "leeway.defaults" . }}
{{- if include "leeway.hasFiles" . }}
{{- if not (include "leeway.whyUnchecked" .) }}
{{- $labels := include "leeway.selectorOf" (list . "leeway-check") | fromYaml }}
{{- include "leeway.configMaps" (list . "-new-" $labels (include "leeway.checkHook" 0)) }}
---
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "leeway.metadata" (list . "-check" $labels) | nindent 2 }}
  {{- include "leeway.checkHook" 1 | nindent 2 }}
    helm.sh/hook-output-log-policy: hook-failed
spec:
  backoffLimit: 0
  ttlSecondsAfterFinished: 86400
  template:
    metadata:
      labels:
        {{- include "leeway.labels" (list . $labels .Values.podLabels) | nindent 8 }}
      annotations: {{ toJson .Values.check.podAnnotations }}
    spec:
      {{- /* The ServiceAccount may hold the image's pull secrets, but a parent chart makes it, and its ConfigMaps, only after this. */}}
      {{- $values := omit .Values "serviceAccountName" }}
      {{- with .Values.serviceAccountName }}
      {{- if lookup "v1" "ServiceAccount" $.Release.Namespace . }}{{ $values = $.Values }}{{ end }}
      {{- end }}
      {{- include "leeway.shortLivedPod" (dict "Values" $values) | nindent 6 }}
      containers:
        - name: check
          {{- include "leeway.container" . | nindent 10 }}
          args:
            - check
            - /etc/leeway/systems
            {{- range $name, $_ := .Values.links }}
            - /etc/leeway/links/{{ $name }}.yaml
            {{- end }}
          env:
            - {name: JAVA_OPTS, value: -Djava.io.tmpdir=/tmp -XX:MaxRAMPercentage=60}
          terminationMessagePolicy: FallbackToLogsOnError
          resources:
            {{- toYaml .Values.check.resources | nindent 12 }}
          volumeMounts:
            - {name: systems, mountPath: /etc/leeway/systems, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            {{- if .Values.links }}
            - {name: links, mountPath: /etc/leeway/links, readOnly: true}
            {{- end }}
      volumes:
        {{- include "leeway.systemsVolume" (list . "-new-systems" true) | nindent 8 }}
        - {name: tmp, emptyDir: {}}
        {{- if .Values.links }}
        - name: links
          configMap: {name: {{ include "leeway.nameWith" (list . "-new-links") }}}
        {{- end }}
{{- end }}
{{- end }}
