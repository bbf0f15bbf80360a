# Instances share the systems between them; more than kafka.partitions only stand by.
replicas: 2

image:
  # Build it from the Dockerfile and push it where your cluster can pull it.
  repository: leeway
  # The chart's appVersion when empty.
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []
fullnameOverride: ""
# An existing ServiceAccount, as a cloud's workload identity needs. The namespace's default when empty.
serviceAccountName: ""
# An instance's id is its namespace and its pod's name. Set this where two clusters share one kafka.applicationId.
instanceIdPrefix: ""

# System files, and any network files that they refer to, as file name: contents. Changes apply without a restart.
#   --set-file 'systems.field-six\.yaml=config/field-six.yaml'
systems: {}
# Or a ConfigMap of your own that holds them.
existingSystemsConfigMap: ""
# Or, for more than a ConfigMap's 1 MiB, a PersistentVolumeClaim of your own that every pod can read.
existingSystemsClaim: ""

horizonHours: 24
# Threads for all solving. With 0: one for each core, but at most one for each 256 MB of heap, and at least 2.
solverThreads: 0
solveDeadline: 120s
staleAfter: 36h
logFormat: json
# The rest of the memory limit is for RocksDB and the JVM itself.
javaOptions: -XX:MaxRAMPercentage=60
extraEnv: []
# For example, jars of login plug-ins, mounted at /opt/leeway/plugins.
extraVolumes: []
extraVolumeMounts: []

kafka:
  bootstrap: kafka:9092
  topicPrefix: leeway.
  applicationId: leeway
  # For the topics that Leeway creates. A replicationFactor of 0 takes the broker's default.
  partitions: 6
  replicationFactor: 0
  # Client settings by Kafka's own names, such as security.protocol: SASL_SSL
  properties: {}
  # Client settings from existing Secrets, such as sasl.jaas.config: {name: leeway-kafka, key: jaas}
  secretProperties: {}
  # An existing Secret with certificates or key stores, mounted at /etc/leeway/tls.
  existingTlsSecret: ""

login:
  # An existing Secret with the keys username and password puts the page and the API behind a login.
  existingSecret: ""

service:
  type: ClusterIP
  port: 8080

resources:
  requests: {cpu: "1", memory: 2Gi}
  limits: {memory: 2Gi}

# The state is a copy of what Kafka holds. A volume only shortens the start of a pod that has moved.
persistence:
  enabled: false
  size: 5Gi
  storageClassName: ""

podDisruptionBudget:
  enabled: true
  maxUnavailable: 1

networkPolicy:
  enabled: false
  # Peers that may reach the page and the metrics; the pods of this namespace when empty.
  ingressFrom: []
  # Peers that hold the brokers; any address when empty. Only these ports and DNS can be reached.
  kafkaTo: []
  kafkaPorts: [9092]

# These two need the Prometheus Operator.
serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}
prometheusRule:
  enabled: false
  labels: {}
  # Where your people can read docs/runbook.md.
  runbookUrl: docs/runbook.md

# A ConfigMap for Grafana's dashboard sidecar.
dashboard:
  enabled: false
  labels: {grafana_dashboard: "1"}

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile: {type: RuntimeDefault}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}

terminationGracePeriodSeconds: 30
podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
# When empty, the instances prefer different nodes.
affinity: {}
