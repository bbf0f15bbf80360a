# One broker, Leeway on the example systems, Prometheus and Grafana, for a trial on one machine.
# Nothing asks for a login, so every port is published on loopback only.
name: leeway

services:
  kafka:
    image: apache/kafka:4.1.2
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]

  leeway:
    build: .
    image: leeway:0.3.0
    depends_on: [kafka]
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    environment:
      LEEWAY_BOOTSTRAP: kafka:19092
      LEEWAY_INSTANCE_ID: leeway-0
    volumes:
      - ./config/field-six.yaml:/etc/leeway/systems/field-six.yaml:ro
      - ./config/six-hub-sun.yaml:/etc/leeway/systems/six-hub-sun.yaml:ro
      - state:/var/lib/leeway
    read_only: true
    tmpfs: ["/tmp:mode=1777"]
    cap_drop: [ALL]
    stop_grace_period: 30s

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    configs:
      - {source: prometheus, target: /etc/prometheus/prometheus.yml}
    volumes: ["./helm/leeway/files/alerts.yaml:/etc/prometheus/alerts.yaml:ro"]

  grafana:
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/leeway.json
    configs:
      - {source: datasource, target: /etc/grafana/provisioning/datasources/prometheus.yaml}
      - {source: dashboards, target: /etc/grafana/provisioning/dashboards/leeway.yaml}
    volumes: ["./helm/leeway/files/dashboard.json:/etc/grafana/dashboards/leeway.json:ro"]

volumes:
  kafka:
  state:

configs:
  prometheus:
    content: |
      global: {scrape_interval: 15s, evaluation_interval: 15s}
      rule_files: [/etc/prometheus/alerts.yaml]
      scrape_configs:
        - job_name: leeway
          metrics_path: /q/metrics
          static_configs:
            - targets: ["leeway:8080"]
  datasource:
    content: |
      apiVersion: 1
      datasources:
        - {name: Prometheus, type: prometheus, access: proxy, url: "http://prometheus:9090", isDefault: true}
  dashboards:
    content: |
      apiVersion: 1
      providers:
        - {name: Leeway, type: file, options: {path: /etc/grafana/dashboards}}
