schema: 1
id: within-step
risk: {heatAlpha: 0.02}
prices: {import: 90, export: 60, gas: 40}
heatError: {sdShare: 0.12, correlation: 0.7}
electricity:
  baseKv: 20
  grid: {bus: station, exportMaxMw: 6}
  lines: [{id: L1, from: busbar, to: site, rOhm: 2, xOhm: 2, limitMw: 4}]
  transformers: [{id: T1, from: station, to: busbar, ratedMva: 8, impedancePercent: 6}]
  limiters:
    - {id: anm, line: L1, holdShare: 0.98, sites: [ridge, roof], sharing: in-order}
    - {id: trafo, transformer: T1, sites: [ridge]}
    - {id: contract, export: station, sites: [ridge, roof]}
hubs:
  - id: works
    bus: site
    load: {heatMw: 1}
    follows: [heatPump, boiler]
    boiler: {maxGasMw: 2, efficiency: 0.92}
    heatPump: {maxPowerMw: 0.5, cop: 3}
wind:
  sites:
    - {id: ridge, bus: site, ratedMw: 6, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 9, error: {sd: 1.5}, voltVar: [[1.01, 0], [1.04, -0.2]]}
solar: {sites: [{id: roof, bus: site, ratedMw: 2, forecastMw: 1, voltWatt: [[1.02, 1], [1.06, 0.2]]}]}
