# The village behind one controller, which `leeway simulate` can stand in for.
schema: 1
system: ../village.yaml
devices:
  - id: plc
    modbus: {host: 127.0.0.1, port: 5020, unit: 1}
    heartbeat: {register: 0}
    write:
      - {hub: school, unit: heatPump, value: inputKw, register: 10, fallback: 0}
      - {hub: school, unit: boiler, value: inputKw, register: 11, fallback: 980}
      - {site: ridge, value: capKw, register: 12, fallback: 3000}
    read:
      - {hub: school, unit: heatPump, value: observedKw, register: 20}
      - {hub: school, unit: boiler, value: observedKw, register: 21}
      - {site: ridge, value: observedKw, register: 22, type: float32}
      - {hub: school, unit: heatPump, value: available, discreteInput: 0}
