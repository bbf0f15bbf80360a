# field-six with a limiter on each line that can be overloaded, for the field back-test in docs/backtest.md.
schema: 1
id: field-limiters
timeZone: Europe/London
risk: {method: firm, scenarios: 100, alpha: 0.05, voltageAlpha: 0.01, gridAlpha: 0.01}
prices: {currency: GBP, import: 95, export: 85, gas: 30}
carbonKgPerMwh: {electricity: 100, gas: 180}
electricity:
  baseKv: 11
  grid: {bus: B1, voltagePu: 1.0, importMaxMw: 12, exportMaxMw: 20}
  voltagePu: {min: 0.93, max: 1.07}
  lines:
  - {id: L12, from: B1, to: B2, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
  - {id: L23, from: B2, to: B3, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
  - {id: L34, from: B3, to: B4, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
  - {id: L45, from: B4, to: B5, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
  - {id: L16, from: B1, to: B6, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
  - {id: L67, from: B6, to: B7, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
  loads:
  - {bus: B2, activeMw: 0.84}
  - {bus: B3, activeMw: 0.76}
  - {bus: B4, activeMw: 0.47}
  - {bus: B5, activeMw: 0.42}
  - {bus: B6, activeMw: 0.94}
  - {bus: B7, activeMw: 0.78}
  limiters:
  - {id: anm45, line: L45, sites: [wf6, wf7]}
  - {id: anm34, line: L34, sites: [wf4, wf6, wf7]}
  - {id: anm23, line: L23, sites: [wf4, wf6, wf7, sun]}
  - {id: anm12, line: L12, sites: [wf4, wf6, wf7, sun]}
  loadError: {sdShare: 0.08}
gas:
  calorificMjPerM3: 40
  nodes:
  - {id: N1, minBar: 20, maxBar: 150}
  - {id: N2, minBar: 20, maxBar: 170}
  - {id: N3, minBar: 50, maxBar: 195}
  - {id: N4, minBar: 0, maxBar: 100}
  - {id: N5, minBar: 50, maxBar: 200}
  - {id: N6, minBar: 60, maxBar: 240}
  - {id: N7, minBar: 50, maxBar: 140}
  sources:
  - {id: S5, node: N5, maxMw: 15}
  - {id: S7, node: N7, maxMw: 15}
  pipes:
  - {id: P76, from: N7, to: N6, weymouth: 496500000.0}
  - {id: P12, from: N1, to: N2, weymouth: 496500000.0}
  - {id: P54, from: N5, to: N4, weymouth: 496500000.0}
  - {id: P43, from: N4, to: N3, weymouth: 496500000.0}
  compressors:
  - {id: C61, from: N6, to: N1, maxRatio: 2, fuelShare: 0.05, maxMw: 15}
  - {id: C13, from: N1, to: N3, maxRatio: 2, fuelShare: 0.05, maxMw: 15}
hubs:
- id: hub2
  bus: B2
  gasNode: N2
  load: {electricityMw: 0, heatMw: 3.17}
  chp: {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
  heatPump: {maxPowerMw: 1.2, cop: 3}
- id: hub3
  bus: B3
  gasNode: N3
  load: {electricityMw: 0, heatMw: 2.35}
  chp: {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
  heatPump: {maxPowerMw: 1.2, cop: 3}
- id: hub4
  bus: B4
  gasNode: N4
  load: {electricityMw: 0, heatMw: 0.67}
  chp: {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
  heatPump: {maxPowerMw: 1.2, cop: 3}
- id: hub5
  bus: B5
  gasNode: N5
  load: {electricityMw: 0, heatMw: 0.51}
  chp: {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
  heatPump: {maxPowerMw: 1.2, cop: 3}
- id: hub6
  bus: B6
  gasNode: N6
  load: {electricityMw: 0, heatMw: 1.55}
  chp: {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
  heatPump: {maxPowerMw: 1.2, cop: 3}
- id: hub7
  bus: B7
  gasNode: N7
  load: {electricityMw: 0, heatMw: 2.35}
  chp: {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
  heatPump: {maxPowerMw: 1.2, cop: 3}
wind:
  correlation: 0.6
  sites:
  - id: wf4
    bus: B4
    ratedMw: 8
    cutInMs: 2
    ratedMs: 12
    cutOutMs: 18
    curtailable: true
    forecastMs: 7
    error: {distribution: normal, mean: 0, sd: 1.8}
  - id: wf6
    bus: B5
    ratedMw: 7
    cutInMs: 2
    ratedMs: 12
    cutOutMs: 18
    curtailable: true
    forecastMs: 7
    error: {distribution: normal, mean: 0, sd: 1.8}
  - id: wf7
    bus: B5
    ratedMw: 6
    cutInMs: 2
    ratedMs: 12
    cutOutMs: 18
    curtailable: true
    forecastMs: 7
    error: {distribution: normal, mean: 0, sd: 1.8}
solar:
  sites:
  - {id: sun, bus: B3, ratedMw: 3, curtailable: true, forecastMw: 0}
