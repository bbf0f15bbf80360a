apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "leeway.metadata" (list . "" dict) | nindent 2 }}
spec:
  serviceName: {{ include "leeway.name" . }}-headless
  replicas: {{ .Values.replicas }}
  # No instance waits for another, which could not become ready while Kafka is down.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "leeway.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "leeway.labels" . | nindent 8 }}
        {{- with .Values.podLabels }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      {{- with .Values.serviceAccountName }}
      serviceAccountName: {{ . | quote }}
      {{- end }}
      automountServiceAccountToken: false
      # They would set LEEWAY_PORT.
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ .Values.terminationGracePeriodSeconds }}
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- range $key := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" }}
      {{- with index $.Values $key }}
      {{ $key }}:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
      {{- if not .Values.affinity }}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    {{- include "leeway.selector" . | nindent 20 }}
      {{- end }}
      containers:
        - name: leeway
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [run, --systems, /etc/leeway/systems, --state, /var/lib/leeway/state]
          env:
            {{- include "leeway.environment" . | trim | nindent 12 }}
          ports:
            - {name: http, containerPort: 8080}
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
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            {{- toYaml .Values.securityContext | nindent 12 }}
          volumeMounts:
            - {name: systems, mountPath: /etc/leeway/systems, readOnly: true}
            - {name: state, mountPath: /var/lib/leeway}
            - {name: tmp, mountPath: /tmp}
            {{- if .Values.kafka.existingTlsSecret }}
            - {name: tls, mountPath: /etc/leeway/tls, readOnly: true}
            {{- end }}
            {{- with .Values.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        {{- with .Values.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
        - name: systems
          {{- with .Values.existingSystemsClaim }}
          persistentVolumeClaim: {claimName: {{ . | quote }}, readOnly: true}
          {{- else }}
          configMap:
            name: {{ .Values.existingSystemsConfigMap | default (printf "%s-systems" (include "leeway.name" .)) | quote }}
          {{- end }}
        - {name: tmp, emptyDir: {}}
        {{- if not .Values.persistence.enabled }}
        - {name: state, emptyDir: {}}
        {{- end }}
        {{- with .Values.kafka.existingTlsSecret }}
        - name: tls
          secret: {secretName: {{ . | quote }}, defaultMode: 288}
        {{- end }}
  {{- if .Values.persistence.enabled }}
  volumeClaimTemplates:
    - metadata: {name: state}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.persistence.storageClassName }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests: {storage: {{ .Values.persistence.size | quote }}}
  {{- end }}
