# Every key of schema 1. Later versions of Leeway must go on reading this file as it stands.
schema: 1
id: every-key
timeZone: Europe/Berlin
risk: {method: scenario, scenarios: 64, alpha: 0.04, voltageAlpha: 0.02, gridAlpha: 0.03}
prices: {currency: EUR, import: -5, export: 10, gas: 30, carbonPerTonne: 80}
carbonKgPerMwh: {electricity: 350, gas: 200}
electricity:
  baseKv: 20
  voltagePu: {min: 0.95, max: 1.05}
  grid:
    - {bus: HV, voltagePu: 1.02, importMaxMw: 30, exportMaxMw: 20}
    - {bus: East}
  buses:
    - {id: HV, baseKv: 110}
    - {id: LV, baseKv: 0.4, voltagePu: {min: 0.9, max: 1.1}}
  transformers:
    - {id: T1, from: HV, to: A, ratedMva: 40, impedancePercent: 13, resistancePercent: 5, tap: 0.98}
    - {id: T2, from: B, to: LV, rOhm: 0.002, xOhm: 0.01, gMicroS: 100, limitA: 900}
  lines:
    - {id: AB1, from: A, to: B, rOhm: 0.3, xOhm: 0.2, bMicroS: 90, limitMva: 9}
    - {id: AB2, from: B, to: A, rOhm: 0.3, xOhm: 0.2, limitMw: 0}
    - {id: EC, from: East, to: 007, rOhm: 0, xOhm: 0, limitMw: 5}
    - {id: tie, from: B, to: 007, rOhm: 1, xOhm: 1, open: true}
  loads:
    - {bus: LV, activeMw: 0.2, reactiveMvar: 0.05}
  generators:
    - {bus: 007, activeMw: 0.5}
  shunts:
    - {bus: A, reactiveMvar: -1.2}
gas:
  calorificMjPerM3: 38
  nodes:
    - {id: G1, minBar: 2, maxBar: 5}
    - {id: G2, minBar: 2, maxBar: 5}
    - {id: G3, minBar: 2, maxBar: 8}
    - {id: G4, minBar: 2, maxBar: 8}
  sources:
    - {id: station, node: G1, maxMw: 20}
  pipes:
    - {id: P12, from: G1, to: G2, lengthKm: 10, diameterMm: 100}
    - {id: P34, from: G3, to: G4, weymouth: 6.0e+4}
  compressors:
    - {id: C23, from: G2, to: G3, maxRatio: 1.5, fuelShare: 0.02, maxMw: 10}
  loads:
    - {node: G4, gasMw: 0.4}
hubs:
  - id: Süd
    bus: B
    gasNode: G2
    load: {electricityMw: -0.1, reactiveMvar: 0.03, heatMw: 0.8}
    chp: {maxGasMw: 2, electricEfficiency: 0.38, heatEfficiency: 0.47, minGasMw: 0.8, startCost: 12, maxHeatRejectionMw: 0.3}
    heatPump: {maxPowerMw: 0.4, cop: 3.2}
    boiler: {maxGasMw: 1.5, efficiency: 0.92}
    heatStore: &store {capacityMwh: 6, maxPowerMw: 1, chargeEfficiency: 0.98, dischargeEfficiency: 0.97, lossPerHour: 0.01, initialMwh: 3}
    battery: {<<: *store, capacityMwh: 4, finalMwh: 1}
    powerToGas: {maxPowerMw: 1, efficiency: 0.6}
  - {id: depot, bus: 007}
wind:
  correlation: 0.5
  learning: {model: unconditional, marginal: logNormal, windowHours: 2000}
  sites:
    - &farm {id: Mühle, bus: B, ratedMw: 8, cutInMs: 3, ratedMs: 12, cutOutMs: 25, curtailable: false, forecastMs: 7,
       error: {distribution: normal, mean: 0.1, sd: 1.5}}
    - {<<: *farm, id: ridge, error: {distribution: beta, a: 3, b: 5, min: -3, max: 5}}
    - {<<: *farm, id: Łąka, error: {distribution: weibull, shape: 2, scale: 3, shift: -2.6}}
    - {<<: *farm, id: moor, error: {distribution: logNormal, mu: 1, sigma: 0.4, shift: -3}}
    - {<<: *farm, id: dyke, error: {distribution: kernel, samples: [-1, 0, 1.5], bandwidth: 0.5}}
