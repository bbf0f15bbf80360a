# What everything.yaml expects of a cluster. The two definitions only let the Prometheus Operator's kinds be stored.
apiVersion: v1
kind: List
items:
  - {apiVersion: v1, kind: ConfigMap, metadata: {name: kube-root-ca.crt}}
  - {apiVersion: v1, kind: ConfigMap, metadata: {name: north}, data: {north.yaml: ""}}
  - {apiVersion: v1, kind: ServiceAccount, metadata: {name: kafka-user}}
  - {apiVersion: scheduling.k8s.io/v1, kind: PriorityClass, metadata: {name: control}, value: 1000}
  - apiVersion: apiextensions.k8s.io/v1
    kind: CustomResourceDefinition
    metadata: {name: servicemonitors.monitoring.coreos.com}
    spec:
      group: monitoring.coreos.com
      scope: Namespaced
      names: {kind: ServiceMonitor, plural: servicemonitors}
      versions: &anything
        - {name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}}}
  - apiVersion: apiextensions.k8s.io/v1
    kind: CustomResourceDefinition
    metadata: {name: prometheusrules.monitoring.coreos.com}
    spec:
      group: monitoring.coreos.com
      scope: Namespaced
      names: {kind: PrometheusRule, plural: prometheusrules}
      versions: *anything
