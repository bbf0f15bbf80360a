# Where a system and its sites lie.
schema: 1
id: located
location: {latitude: 52.4, longitude: 9.7}
stepMinutes: 15
prices: {import: 90, gas: 40}
electricity:
  baseKv: 20
  grid: {bus: station}
  lines: [{id: L1, from: station, to: field, rOhm: 0.5, xOhm: 0.5, limitMw: 9}]
hubs:
  - {id: school, bus: field, load: {heatMw: 0.5}, heatPump: {maxPowerMw: 0.4, copByTemperature: [[-10, 2], [10, 3]]}}
  - id: works
    bus: field
    units:
      - {id: engine, kind: chp, maxGasMw: 2.8, minGasMw: 1.4, electricEfficiency: 0.4, heatEfficiency: 0.45}
      - {id: cells, kind: battery, capacityMwh: 2, maxPowerMw: 1}
wind:
  sites:
    - {id: ridge, bus: field, ratedMw: 4, cutInMs: 3, ratedMs: 12, cutOutMs: 25, hubHeightM: 120, forecastMs: 8, error: {sd: 1},
       location: {latitude: 52.5, longitude: 9.6}}
solar:
  sites:
    - {id: roof, bus: field, ratedMw: 2, panels: {tiltDegrees: 25, azimuthDegrees: 200}}
    - {id: meadow, bus: field, ratedMw: 1, minPowerFactor: 0.9, location: {latitude: 52.3, longitude: 9.8}}
