{{- include "leeway.defaults" . }}
{{- include "leeway.refuseNewPersistence" . }}
{{- $replicas := include "leeway.replicas" . | fromJson }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "leeway.metadata" (list . "" dict) | nindent 2 }}
  annotations:
    leeway.io/replicas: {{ int .Values.replicas | quote }}
    leeway.io/replicas-stated: {{ $replicas.stated | quote }}
spec:
  serviceName: {{ include "leeway.name" . }}-headless
  {{- if $replicas.stated }}
  replicas: {{ int $replicas.count }}
  {{- end }}
  # No instance waits for another, which could not become ready while Kafka is down.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "leeway.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "leeway.labels" (list . .Values.podLabels) | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- include "leeway.pod" (list . .Values) | nindent 6 }}
      terminationGracePeriodSeconds: {{ .Values.terminationGracePeriodSeconds }}
      affinity:
        {{- with .Values.affinity }}
        {{- toYaml . | nindent 8 }}
        {{- else }}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    {{- include "leeway.selector" . | nindent 20 }}
        {{- end }}
      {{- with .Values.topologySpreadConstraints }}
      topologySpreadConstraints:
        {{- range . }}
        - {{ merge (dict "labelSelector" (.labelSelector | default (dict "matchLabels" (include "leeway.selector" $ | fromYaml)))) . | toJson }}
        {{- end }}
      {{- end }}
      containers:
        - name: leeway
          {{- include "leeway.container" . | nindent 10 }}
          args: [run, --systems, /etc/leeway/systems, --state, /var/lib/leeway/state]
          env:
            {{- include "leeway.environment" . | nindent 12 }}
          {{- include "leeway.portAndProbes" 8080 | nindent 10 }}
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          volumeMounts:
            {{- include "leeway.mounts" .Values | nindent 12 }}
      volumes:
        {{- include "leeway.systemsVolume" (list . "-systems" false) | nindent 8 }}
        {{- include "leeway.volumes" .Values | nindent 8 }}
        {{- if not .Values.persistence.enabled }}
        - {name: state, emptyDir: {}}
        {{- end }}
  {{- if .Values.persistence.enabled }}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        {{- include "leeway.claim" .Values.persistence | nindent 8 }}
  {{- end }}
