# Every key of a link file of schema 1. Later releases must read it unchanged.
schema: 1
system: system-located.yaml
maxAge: 3h
infeasible: follow
onStop: hold
spoolMb: 64
sources:
  - {id: market, provider: energy-charts, area: DE-LU, as: [import, export], every: 30m, timeout: 10s}
  - {id: platform, provider: entso-e, area: DK1, key: {env: ENTSOE_TOKEN}}
  - {id: nordic, provider: energinet, area: DK2, url: "http://127.0.0.1:9000"}
  - {id: weather, provider: open-meteo, model: icon_seamless, days: 2, pastDays: 30, sites: [ridge, roof], temperature: true}
  - id: heat
    url: "https://forecasts.example/heat?day=next"
    key: {file: heat.key}
    headers: {Authorization: "Bearer {key}"}
    column: [school heatKw=Wärme]
    only: [Netz=Nord]
    zone: Europe/Berlin
    stamps: end
    dates: day-first
  - {id: drop, folder: inbox}
devices:
  - id: plc
    modbus: {host: 127.0.0.1, port: 5020, unit: 3, shared: true}
    every: 500ms
    timeout: 1s
    readingsHold: 10s
    reportAfter: 1m
    readBack: false
    wordOrder: lowFirst
    heartbeat: {register: 0}
    write:
      - {hub: school, unit: heatPump, value: inputKw, register: 10, type: uint16, fallback: 0}
      - {hub: works, unit: cells, value: inputKw, register: 11, type: int32, wordOrder: highFirst, scale: 0.1, min: -500, max: 800, fallback: hold}
      - {hub: works, unit: engine, value: running, coil: 4, fallback: 0}
    read:
      - {site: ridge, value: observedKw, register: 20, type: float32}
      - {hub: school, value: observedHeatKwh, inputRegister: 0, type: uint64, missing: 0}
      - {hub: works, unit: engine, value: available, register: 30, bit: 3, invert: true, lasts: 4h}
      - {site: ridge, value: curtailed, discreteInput: 1}
  - {id: inverter, modbus: {host: inverter.plant.example}, sunspec: {site: meadow, fallbackPercent: 60, revertAfter: 2m, overExcited: negative, write: true}}
mqtt:
  url: ssl://broker.example
  ca: broker.pem
  user: leeway
  password: {env: MQTT_PASSWORD}
  prefix: plant/leeway
  input: false
  write: [{site: roof, value: capPercent, topic: roof/limit, fallback: 50}]
  read: [{hub: works, unit: cells, value: storedPercent, topic: cells/soc, scale: 100}]
