{{- define "leeway.environment" -}}
# Static group membership: a pod that is back within the session timeout keeps its systems.
# Two members with one id fence each other for ever, so the id holds the namespace as well.
- name: POD_NAME
  valueFrom:
    fieldRef: {fieldPath: metadata.name}
- {name: LEEWAY_INSTANCE_ID, value: {{ printf "%s%s.$(POD_NAME)" .Values.instanceIdPrefix .Release.Namespace | quote }}}
{{- if gt (int .Values.solverThreads) 0 }}
- {name: LEEWAY_SOLVER_THREADS, value: {{ .Values.solverThreads | quote }}}
{{- end }}
- {name: LEEWAY_PORT, value: "8080"}
- {name: LEEWAY_HORIZON, value: {{ .Values.horizonHours | quote }}}
- {name: LEEWAY_SOLVE_DEADLINE, value: {{ .Values.solveDeadline | quote }}}
- {name: LEEWAY_STALE_AFTER, value: {{ .Values.staleAfter | quote }}}
- {name: LEEWAY_APPLICATION_ID, value: {{ .Values.kafka.applicationId | quote }}}
{{- with .Values.login.existingSecret }}
- name: LEEWAY_HTTP_USER
  valueFrom:
    secretKeyRef: {name: {{ . | quote }}, key: username}
- name: LEEWAY_HTTP_PASSWORD
  valueFrom:
    secretKeyRef: {name: {{ . | quote }}, key: password}
{{- end }}
{{- if .Values.writing.enabled }}
- {name: LEEWAY_ALLOW_WRITES, value: "true"}
- name: LEEWAY_HTTP_WRITERS
  valueFrom:
    secretKeyRef: {name: {{ required "writing.enabled needs a login: name a Secret in writing.existingSecret" .Values.writing.existingSecret | quote }}, key: writers}
{{- end }}
{{ include "leeway.sharedEnvironment" (list . .Values) }}
{{- end -}}

{{/* Takes the root context, and the daemon's values or a link's. */}}
{{- define "leeway.sharedEnvironment" -}}
{{- $own := last . -}}
- {name: LEEWAY_HOST, value: 0.0.0.0}
- {name: LEEWAY_LOG_FORMAT, value: {{ (first .).Values.logFormat | quote }}}
- {name: JAVA_OPTS, value: {{ printf "-Djava.io.tmpdir=/tmp %s" $own.javaOptions | quote }}}
{{- with $own.kafka }}
- {name: LEEWAY_BOOTSTRAP, value: {{ .bootstrap | quote }}}
- {name: LEEWAY_TOPIC_PREFIX, value: {{ .topicPrefix | quote }}}
- {name: LEEWAY_PARTITIONS, value: {{ .partitions | quote }}}
{{- if gt (int .replicationFactor) 0 }}
- {name: LEEWAY_REPLICATION_FACTOR, value: {{ .replicationFactor | quote }}}
{{- end }}
{{- range $name, $value := .properties }}
{{- if regexMatch "password|secret|jaas|keystore\\.key$" $name }}
{{- fail (printf "kafka.properties: %s would be readable in the pod's settings; put it under kafka.secretProperties" $name) }}
{{- end }}
- {name: {{ include "leeway.kafkaVariable" $name }}, value: {{ include "leeway.text" $value }}}
{{- end }}
{{- range $name, $secret := .secretProperties }}
- name: {{ include "leeway.kafkaVariable" $name }}
  valueFrom:
    secretKeyRef: {name: {{ $secret.name | quote }}, key: {{ $secret.key | quote }}}
{{- end }}
{{- end }}
{{- with $own.extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end -}}
