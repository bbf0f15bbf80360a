apiVersion: v2
name: leeway
description: Schedules energy hubs beside uncertain wind, from Kafka to Kafka
type: application
version: 0.3.0
appVersion: "0.3.0"
kubeVersion: ">=1.21.0-0"
keywords: [energy, scheduling, wind, kafka]
