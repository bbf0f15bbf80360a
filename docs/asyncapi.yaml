asyncapi: 3.0.0
info:
  title: Leeway
  version: "1"
  description: >-
    Forecasts, loads, prices and asset states in; setpoints and their risk out. Output is keyed by system and written in
    transactions, so read it with isolation.level=read_committed. The key of an input record may be anything.
defaultContentType: application/json
channels:
  windForecasts:
    address: leeway.wind-forecasts
    messages:
      wind-forecast: {$ref: "#/components/messages/wind-forecast"}
  windObservations:
    address: leeway.wind-observations
    messages:
      wind-observation: {$ref: "#/components/messages/wind-observation"}
  loads:
    address: leeway.loads
    messages:
      load: {$ref: "#/components/messages/load"}
  prices:
    address: leeway.prices
    messages:
      price: {$ref: "#/components/messages/price"}
  assets:
    address: leeway.assets
    messages:
      asset: {$ref: "#/components/messages/asset"}
      acknowledgement: {$ref: "#/components/messages/acknowledgement"}
  setpoints:
    address: leeway.setpoints
    messages:
      setpoints: {$ref: "#/components/messages/setpoints"}
  risk:
    address: leeway.risk
    messages:
      risk: {$ref: "#/components/messages/risk"}
  rejected:
    address: leeway.rejected
    messages:
      rejected: {$ref: "#/components/messages/rejected"}
operations:
  receiveWindForecasts:
    action: receive
    channel: {$ref: "#/channels/windForecasts"}
  receiveWindObservations:
    action: receive
    channel: {$ref: "#/channels/windObservations"}
  receiveLoads:
    action: receive
    channel: {$ref: "#/channels/loads"}
  receivePrices:
    action: receive
    channel: {$ref: "#/channels/prices"}
  receiveAssets:
    action: receive
    channel: {$ref: "#/channels/assets"}
  sendSetpoints:
    action: send
    channel: {$ref: "#/channels/setpoints"}
  sendRisk:
    action: send
    channel: {$ref: "#/channels/risk"}
  sendRejected:
    action: send
    channel: {$ref: "#/channels/rejected"}
components:
  messages:
    wind-forecast:
      payload: {$ref: "./schemas/wind-forecast.schema.json"}
      examples:
        - payload:
            system: six-hub
            site: wind4
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", speedMs: 7.1}]
    wind-observation:
      payload: {$ref: "./schemas/wind-observation.schema.json"}
      examples:
        - payload:
            system: six-hub
            site: wind4
            issuedAt: "2026-01-05T13:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", powerMw: 6.65, curtailed: true}]
    load:
      payload: {$ref: "./schemas/load.schema.json"}
      examples:
        - payload:
            system: six-hub
            hub: hub2
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", electricityMw: 0.9, heatMw: 3.2}]
        - payload:
            system: six-hub
            feeder: B1
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", scale: 1.1}]
    price:
      payload: {$ref: "./schemas/price.schema.json"}
      examples:
        - payload:
            system: six-hub
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", import: 95, export: -4, gas: 30, carbonPerTonne: 60}]
    asset:
      payload: {$ref: "./schemas/asset.schema.json"}
      examples:
        - payload:
            system: six-hub
            hub: hub2
            unit: heatPump
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", available: 0.5, cop: 2.8}]
        - payload:
            system: heat-plant
            grid: station
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", end: "2026-01-05T16:00:00Z", exportMaxMw: 1.5}]
        - payload:
            system: six-hub
            site: wind4
            issuedAt: "2026-01-05T06:00:00Z"
            values: [{start: "2026-01-05T12:00:00Z", available: 0.8}]
    acknowledgement:
      payload: {$ref: "./schemas/acknowledgement.schema.json"}
      examples:
        - payload: {type: acknowledgement, system: heat-plant, alarm: 17}
    setpoints:
      payload: {$ref: "./schemas/setpoints.schema.json"}
      headers: {$ref: "#/components/schemas/cloudEvent"}
    risk:
      payload: {$ref: "./schemas/risk.schema.json"}
      headers: {$ref: "#/components/schemas/cloudEvent"}
    rejected:
      payload: {$ref: "./schemas/rejected.schema.json"}
      headers: {$ref: "#/components/schemas/cloudEvent"}
  schemas:
    cloudEvent:
      description: CloudEvents 1.0 in binary mode.
      type: object
      required: [ce_specversion, ce_type, ce_source, ce_id, ce_time, content-type]
      properties:
        ce_specversion: {const: "1.0"}
        ce_type: {enum: [io.leeway.setpoints, io.leeway.risk, io.leeway.rejected]}
        ce_source: {type: string, description: "/leeway/systems/ and the system's id, or /leeway for a rejection."}
        ce_id: {type: string, description: "type/start/revision, or topic/partition/offset for a rejection."}
        ce_subject: {type: string, description: The start of the hour.}
        ce_time: {type: string, format: date-time}
        content-type: {const: application/json}
