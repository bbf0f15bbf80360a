# A value that 0.1.0 did not have also needs its default in templates/_defaults.tpl.

# Instances share the systems between them; more than kafka.partitions only stand by.
# A count from kubectl scale is kept until this value changes, for which Helm 4 then needs --force-conflicts.
replicas: 2

# Sets the count by the pods' use of CPU, in place of replicas. It needs Kubernetes 1.23 and a metrics server.
autoscaling:
  enabled: false
  minReplicas: 2
  # With 0: kafka.partitions.
  maxReplicas: 0
  targetCPUUtilizationPercentage: 75
  # Work comes in a burst every hour, and each change of the count moves systems. So a pod goes only after this long without need.
  scaleDownAfterSeconds: 3600

image:
  # Build it from the Dockerfile and push it where your cluster can pull it.
  repository: leeway
  # The chart's appVersion when empty.
  tag: ""
  # sha256:..., which is then used in place of the tag.
  digest: ""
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
# ConfigMaps of your own, of 1 MiB each at most, whose files lie in one folder with those above.
existingSystemsConfigMaps: []
# One such ConfigMap, in place of systems.
existingSystemsConfigMap: ""
# Or, in place of all these, a PersistentVolumeClaim of your own that every pod can read.
existingSystemsClaim: ""

# A Job runs `leeway check` on the systems and the link files, and an install or an upgrade goes on only if they pass.
check:
  enabled: true
  # For example, to keep out a sidecar that would never end.
  podAnnotations: {}
  resources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 2Gi}

# Links by name, each a Deployment of one pod. Only the file is needed:
#   --set-file links.village.file=link.yaml
links: {}
#  village:
#    # The link file. Its system file is taken from the systems above, by its name.
#    file: ""
#    # Existing Secrets. The keys of the first are the link file's {env: KEY}. Those of the second lie beside it, for {file: KEY} and ca.
#    existingEnvSecret: ""
#    existingFileSecret: ""
#    # Each of bootstrap, properties, secretProperties and existingTlsSecret that is given replaces the daemon's.
#    kafka: {}
#    # With networkPolicy.enabled, egress rules for its devices, broker and providers. By default, the ports in its file, at any address.
#    egress: [{to: [{ipBlock: {cidr: 192.0.2.0/24}}], ports: [{port: 502}]}]
#    # For the schedule, and for readings that wait for Kafka. The chart's own claim is deleted with the link.
#    persistence: {size: 1Gi, storageClassName: "", existingClaim: ""}
#    resources: {requests: {cpu: 100m, memory: 512Mi}, limits: {memory: 512Mi}}
#    javaOptions: -XX:MaxRAMPercentage=60
#    # It has the daemon's serviceAccountName, priorityClassName, nodeSelector, tolerations and podLabels unless it gives its own.
#    # It may have affinity, podAnnotations, extraEnv, extraVolumes and extraVolumeMounts, and does not take the daemon's.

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

# Orders and input messages through the page and the API. Leeway's Kafka login must then be able to write to the input topics.
writing:
  enabled: false
  # An existing Secret whose key writers holds NAME:PASSWORD, one on each line.
  existingSecret: ""

service:
  type: ClusterIP
  port: 8080

# For the page and the API. It also shows /q/metrics and /q/health, which have no login.
ingress:
  enabled: false
  className: ""
  annotations: {}
  # Host names; any host when empty.
  hosts: []
  # As in an Ingress: [{secretName: leeway-tls, hosts: [leeway.example]}]
  tls: []

resources:
  requests: {cpu: "1", memory: 2Gi}
  limits: {memory: 2Gi}

# The state is a copy of what Kafka holds. A volume only shortens the start of a pod that has moved.
# To change any of this in a release, delete its StatefulSet first, as docs/deployment.md says.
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
  # Peers that hold the brokers, and Kafka's OAuth endpoint if it has one; any address when empty.
  kafkaTo: []
  # The ports of kafka.bootstrap and of that endpoint can be reached, and so can DNS. List any others that the brokers advertise.
  kafkaPorts: []
  # More egress rules for the daemon and every link, such as one for a login plug-in.
  extraEgress: []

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
# One with no labelSelector gets that of the instances: [{maxSkew: 1, topologyKey: topology.kubernetes.io/zone, whenUnsatisfiable: ScheduleAnyway}]
topologySpreadConstraints: []
priorityClassName: ""
