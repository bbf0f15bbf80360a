{{- include "leeway.defaults" . }}
{{- $systems := include "leeway.systemFiles" . | fromJson }}
{{- $files := include "leeway.linkFiles" . | fromJson }}
{{- range $name, $link := .Values.links }}
{{- $suffix := print "-link-" $name }}
{{- $selector := include "leeway.linkSelector" (list $ $name) | fromYaml }}
{{- $metadata := include "leeway.metadata" (list $ $suffix $selector) }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- $metadata | nindent 2 }}
spec:
  # One pod, which ends before the next begins, since two links must not drive one device.
  # The count is left to its default of 1, so that no upgrade starts a link that was scaled to 0 for work on the plant.
  strategy: {type: Recreate}
  selector:
    matchLabels:
      {{- toYaml $selector | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "leeway.labels" (list $ $selector $link.podLabels) | nindent 8 }}
      annotations:
        {{- $checksum := include "leeway.linkChecksum" (list (get $files (print $name ".yaml")) $systems) }}
        {{- merge (dict "checksum/files" $checksum) ($link.podAnnotations | default dict) | toYaml | nindent 8 }}
    spec:
      {{- include "leeway.pod" (list $ $link) | nindent 6 }}
      {{- include "leeway.given" (list $link "affinity") | indent 6 }}
      terminationGracePeriodSeconds: {{ $.Values.terminationGracePeriodSeconds }}
      containers:
        - name: link
          {{- include "leeway.container" $ | nindent 10 }}
          args: [link, /etc/leeway/link/link.yaml, --system-folder, /etc/leeway/systems, --state, /var/lib/leeway/state]
          env:
            - {name: LEEWAY_PORT, value: "8090"}
            {{- include "leeway.sharedEnvironment" (list $ $link) | nindent 12 }}
          {{- with $link.existingEnvSecret }}
          envFrom:
            - secretRef: {name: {{ . | quote }}}
          {{- end }}
          {{- include "leeway.portAndProbes" 8090 | nindent 10 }}
          resources:
            {{- toYaml $link.resources | nindent 12 }}
          volumeMounts:
            - {name: link, mountPath: /etc/leeway/link, readOnly: true}
            {{- include "leeway.mounts" $link | nindent 12 }}
      volumes:
        - name: link
          projected:
            defaultMode: 288
            sources:
              - configMap:
                  name: {{ include "leeway.nameWith" (list $ "-links") }}
                  items: [{key: {{ $name }}.yaml, path: link.yaml}]
              {{- with $link.existingFileSecret }}
              - secret: {name: {{ . | quote }}}
              {{- end }}
        - name: state
          persistentVolumeClaim:
            claimName: {{ $link.persistence.existingClaim | default (include "leeway.nameWith" (list $ $suffix)) | quote }}
        {{- include "leeway.systemsVolume" (list $ "-systems" false) | nindent 8 }}
        {{- include "leeway.volumes" $link | nindent 8 }}
---
apiVersion: v1
kind: Service
metadata:
  {{- $metadata | nindent 2 }}
spec:
  # A link that is not ready still serves its plant, and its health says why.
  publishNotReadyAddresses: true
  selector:
    {{- toYaml $selector | nindent 4 }}
  ports:
    - {name: http, port: 8090, targetPort: http}
{{- if not $link.persistence.existingClaim }}
{{- include "leeway.refuseNewLinkPersistence" (list $ $name) }}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  {{- $metadata | nindent 2 }}
spec:
  {{- include "leeway.claim" $link.persistence | nindent 2 }}
{{- end }}
{{- end }}
