# Every option of the chart that can stand beside the others. The tests add the files.
autoscaling: {enabled: true, minReplicas: 3}
image: {repository: images.example/leeway, digest: "sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"}
imagePullSecrets: [{name: registry}]
serviceAccountName: kafka-user
instanceIdPrefix: east.
existingSystemsConfigMaps: [north, south]
check: {podAnnotations: {mesh: "off"}}
links:
  village:
    existingEnvSecret: tokens
    existingFileSecret: certificates
    kafka: {secretProperties: {sasl.jaas.config: {name: link-user, key: jaas}}}
    egress: [{to: [{ipBlock: {cidr: 198.51.100.0/24}}], ports: [{port: 502}]}]
    persistence: {size: 2Gi, storageClassName: fast}
    nodeSelector: {site: village}
    affinity: {nodeAffinity: {preferredDuringSchedulingIgnoredDuringExecution: [{weight: 1, preference: {}}]}}
    podAnnotations: {team: plant}
    extraEnv: [{name: TZ, value: UTC}]
    extraVolumes: [{name: drop, emptyDir: {}}]
    extraVolumeMounts: [{name: drop, mountPath: /drop}]
  "2":
    persistence: {existingClaim: mine}
solverThreads: 4
extraEnv: [{name: TZ, value: UTC}]
extraVolumes: [{name: plugins, persistentVolumeClaim: {claimName: jars}}]
extraVolumeMounts: [{name: plugins, mountPath: /opt/leeway/plugins}]
kafka:
  bootstrap: kafka:9093
  replicationFactor: 3
  properties: {security.protocol: SASL_SSL, max.request.size: 2000000}
  secretProperties: {sasl.jaas.config: {name: kafka-user, key: jaas}}
  existingTlsSecret: kafka-ca
login: {existingSecret: operators}
writing: {enabled: true, existingSecret: operators}
ingress:
  enabled: true
  className: public
  annotations: {team: energy}
  hosts: [leeway.example, "*.leeway.example"]
  tls: [{secretName: leeway-tls, hosts: [leeway.example]}]
persistence: {enabled: true, size: 0.5Gi, storageClassName: fast}
networkPolicy:
  enabled: true
  ingressFrom: [{namespaceSelector: {matchLabels: {team: monitoring}}}]
  kafkaTo: [{ipBlock: {cidr: 192.0.2.0/24}}]
  kafkaPorts: [9094]
  extraEgress: [{ports: [{port: 8443}]}]
serviceMonitor: {enabled: true, labels: {release: prometheus}}
prometheusRule: {enabled: true, runbookUrl: "https://wiki.example/leeway"}
dashboard: {enabled: true}
podAnnotations: {team: energy}
podLabels: {tier: control}
nodeSelector: {pool: control}
tolerations: [{key: control, operator: Exists}]
affinity: {nodeAffinity: {preferredDuringSchedulingIgnoredDuringExecution: [{weight: 2, preference: {}}]}}
topologySpreadConstraints: [{maxSkew: 1, topologyKey: topology.kubernetes.io/zone, whenUnsatisfiable: ScheduleAnyway}]
priorityClassName: control
