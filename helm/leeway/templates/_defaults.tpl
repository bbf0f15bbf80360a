{{/*
Every value that 0.1.0 did not have, with its default from values.yaml. `helm upgrade --reuse-values` takes the old
chart's values.yaml in place of this one's, so each template begins by filling these in.
*/}}
{{- define "leeway.laterValues" -}}
image: {digest: ""}
serviceAccountName: ""
instanceIdPrefix: ""
existingSystemsConfigMaps: []
check:
  enabled: true
  podAnnotations: {}
  resources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 2Gi}
links: {}
writing: {enabled: false, existingSecret: ""}
solverThreads: 0
extraVolumes: []
extraVolumeMounts: []
ingress: {enabled: false, className: "", annotations: {}, hosts: [], tls: []}
autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 0
  targetCPUUtilizationPercentage: 75
  scaleDownAfterSeconds: 3600
networkPolicy: {extraEgress: []}
priorityClassName: ""
topologySpreadConstraints: []
{{- end -}}

{{/* What a link has unless it says otherwise. */}}
{{- define "leeway.linkValues" -}}
kafka: {{ toJson .Values.kafka }}
persistence: {size: 1Gi, storageClassName: "", existingClaim: ""}
resources:
  requests: {cpu: 100m, memory: 512Mi}
  limits: {memory: 512Mi}
javaOptions: -XX:MaxRAMPercentage=60
{{ pick .Values "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" "podLabels" | toYaml }}
{{- end -}}

{{- define "leeway.defaults" -}}
{{- $later := include "leeway.laterValues" . | fromYaml -}}
{{- include "leeway.fill" (list .Values $later (keys $later)) -}}
{{- /* Helm may leave the null that removes a file. A copy, or what a link takes from the daemon could be stored as its own. */ -}}
{{- range $key := list "systems" "links" -}}
{{- $kept := dict -}}
{{- range $name, $value := index $.Values $key -}}
{{- if not (kindIs "invalid" $value) }}{{ $_ := set $kept $name (deepCopy $value) }}{{ end -}}
{{- end -}}
{{- $_ := set $.Values $key $kept -}}
{{- end -}}
{{- range .Values.links -}}
{{- include "leeway.fill" (list . (include "leeway.linkValues" $ | fromYaml) (list "kafka" "persistence")) -}}
{{- end -}}
{{- end -}}

{{/* Takes values, defaults, and the keys whose own keys are filled too. Helm's merge would overwrite false and 0. */}}
{{- define "leeway.fill" -}}
{{- $values := index . 0 -}}
{{- range $key, $default := index . 1 -}}
{{- if kindIs "invalid" (index $values $key) -}}
{{- $_ := set $values $key $default -}}
{{- else if and (has $key (index $ 2)) (kindIs "map" $default) -}}
{{- include "leeway.fill" (list (index $values $key) $default list) -}}
{{- end -}}
{{- end -}}
{{- end -}}
