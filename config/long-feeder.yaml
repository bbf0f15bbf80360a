# A wind farm and a solar farm at the end of a long rural line, where high voltage binds. All figures are made up.
schema: 1
id: long-feeder
timeZone: Europe/Berlin
stepMinutes: 15
risk: {alpha: 0.05, voltageAlpha: 0.02}
prices: {currency: EUR, import: 80, export: 60, gas: 35}
electricity:
  baseKv: 11
  voltagePu: {min: 0.94, max: 1.05}
  grid:
    bus: primary
    tapChanger: {stepPu: 0.0125, steps: 2}
  lines:
    - {id: L1, from: primary, to: town, rOhm: 0.6, xOhm: 0.7, limitMva: 8}
    - {id: L2, from: town, to: village, rOhm: 1.3, xOhm: 1.2, limitMva: 6}
    - {id: L3, from: village, to: moor, rOhm: 1.5, xOhm: 1.4, limitMva: 6}
  loads:
    - {bus: town, activeMw: 1.2, reactiveMvar: 0.35}
    - {bus: village, activeMw: 0.4, reactiveMvar: 0.1}
  loadError: {sdShare: 0.08}
hubs:
  - id: dairy
    bus: village
    load: {electricityMw: 0.15, heatMw: 0.7}
    chp: {maxGasMw: 2, electricEfficiency: 0.38, heatEfficiency: 0.47, minPowerFactor: 0.9}
    heatPump: {maxPowerMw: 0.3, cop: 3.2}
    boiler: {maxGasMw: 1, efficiency: 0.92}
wind:
  sites:
    - {id: moor, bus: moor, ratedMw: 4.5, cutInMs: 3, ratedMs: 12, cutOutMs: 25, minPowerFactor: 0.95,
       forecastMs: 9.5, error: {distribution: normal, sd: 1.5}}
solar:
  sites:
    - {id: meadow, bus: village, ratedMw: 2, forecastMw: 0.8, minPowerFactor: 0.95}
