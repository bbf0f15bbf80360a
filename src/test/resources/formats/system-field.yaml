# The keys for short steps, sun, erring demand and voltage control.
id: field
stepMinutes: 15
risk: {alpha: 0.05, anyAlpha: 0.06}
prices: {import: 90, export: 60, gas: 40}
electricity:
  baseKv: 20
  grid:
    bus: station
    tapChanger: {stepPu: 0.0125, steps: 4, position: -1, moveCost: 0.5}
  lines:
    - {id: L1, from: station, to: school, rOhm: 0.8, xOhm: 0.6, limitMva: 4}
    - {id: L2, from: school, to: quarry, rOhm: 0.8, xOhm: 0.6}
  loads:
    - {bus: school, activeMw: 0.6, reactiveMvar: 0.2}
    - {bus: quarry, activeMw: 0.4}
  loadError:
    sdShare: 0.08
    buses: [{bus: quarry, sdShare: 0.4}]
    hubs: [{hub: school, sdShare: 0.15}]
hubs:
  - id: school
    bus: school
    load: {electricityMw: 0.2, heatMw: 0.4}
    chp: {maxGasMw: 1, electricEfficiency: 0.38, heatEfficiency: 0.47, minPowerFactor: 0.9}
    battery: {capacityMwh: 1, maxPowerMw: 0.5, inverterMva: 0.6}
solar:
  correlation: 0.7
  sites:
    - {id: roof, bus: school, ratedMw: 3, curtailable: false, forecastMw: 1, error: {sdShare: 0.3}, minPowerFactor: 0.95}
