{{/* What all pods share. Takes the root context, and the values that say where this pod runs. */}}
{{- define "leeway.pod" -}}
{{- $values := (first .).Values -}}
automountServiceAccountToken: false
# They would set LEEWAY_PORT.
enableServiceLinks: false
securityContext:
  {{- toYaml $values.podSecurityContext | nindent 2 }}
{{- include "leeway.given" (list $values "imagePullSecrets") }}
{{- include "leeway.given" (list (last .) "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations") }}
{{- end -}}

{{/* A pod that ends may run wherever the daemon may. The daemon's rules about other pods are not for it. */}}
{{- define "leeway.shortLivedPod" -}}
restartPolicy: Never
{{ include "leeway.pod" (list . .Values) }}
{{- with (.Values.affinity | default dict).nodeAffinity }}
affinity: {nodeAffinity: {{ toJson . }}}
{{- end }}
{{- end -}}

{{- define "leeway.container" -}}
{{- $version := printf ":%s" (.Values.image.tag | default .Chart.AppVersion) -}}
{{- with .Values.image.digest }}{{ $version = printf "@%s" . }}{{ end -}}
image: {{ print .Values.image.repository $version | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
securityContext:
  {{- toYaml .Values.securityContext | nindent 2 }}
{{- end -}}

{{/* Takes the port. */}}
{{- define "leeway.portAndProbes" -}}
ports:
  - {name: http, containerPort: {{ . }}}
startupProbe:
  httpGet: {path: /q/health/live, port: http}
  periodSeconds: 2
  timeoutSeconds: 2
  failureThreshold: 90
livenessProbe:
  httpGet: {path: /q/health/live, port: http}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 6
readinessProbe:
  httpGet: {path: /q/health/ready, port: http}
  periodSeconds: 5
  timeoutSeconds: 5
{{- end -}}

{{/* The mounts and the volumes of a pod that talks to Kafka. Both take the daemon's values, or a link's. */}}
{{- define "leeway.mounts" -}}
- {name: systems, mountPath: /etc/leeway/systems, readOnly: true}
- {name: state, mountPath: /var/lib/leeway}
- {name: tmp, mountPath: /tmp}
{{- if .kafka.existingTlsSecret }}
- {name: tls, mountPath: /etc/leeway/tls, readOnly: true}
{{- end }}
{{- with .extraVolumeMounts }}
{{ toYaml . }}
{{- end }}
{{- end -}}

{{- define "leeway.volumes" -}}
- {name: tmp, emptyDir: {}}
{{- with .kafka.existingTlsSecret }}
- name: tls
  secret: {secretName: {{ . | quote }}, defaultMode: 288}
{{- end }}
{{- with .extraVolumes }}
{{ toYaml . }}
{{- end }}
{{- end -}}

{{/* Takes the root context, the suffix of the chart's own ConfigMap, and whether the others may be missing. */}}
{{- define "leeway.systemsVolume" -}}
{{- $values := (first .).Values -}}
{{- $maps := list -}}
{{- if not $values.existingSystemsConfigMap -}}
{{- $maps = list (dict "name" (include "leeway.nameWith" .)) -}}
{{- end -}}
{{- range include "leeway.existingConfigMaps" $values | fromJsonArray -}}
{{- $maps = append $maps (ternary (dict "name" . "optional" true) (dict "name" .) (last $)) -}}
{{- end -}}
- name: systems
  {{- if $values.existingSystemsClaim }}
  persistentVolumeClaim: {claimName: {{ $values.existingSystemsClaim | quote }}, readOnly: true}
  {{- else if eq (len $maps) 1 }}
  configMap: {{ first $maps | toJson }}
  {{- else }}
  projected:
    sources:
      {{- range $maps }}
      - configMap: {{ toJson . }}
      {{- end }}
  {{- end }}
{{- end -}}

{{- define "leeway.existingConfigMaps" -}}
{{- prepend .existingSystemsConfigMaps .existingSystemsConfigMap | compact | uniq | toJson -}}
{{- end -}}
