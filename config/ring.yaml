# A made-up town: a 20 kV ring behind a transformer with a tap changer, and a gas ring that one station feeds.
schema: 1
id: ring
prices: {currency: EUR, import: 110, export: 90, gas: 30}
electricity:
  baseKv: 20
  voltagePu: {min: 0.95, max: 1.05}
  loadError: {sdShare: 0.05}
  buses: [{id: grid, baseKv: 110}]
  grid: {bus: grid, voltagePu: 1.02}
  transformers:
    - {id: T1, from: grid, to: station, ratedMva: 25, impedancePercent: 12, tapChanger: {stepPu: 0.015, steps: 9}}
  lines:
    - {id: L1, from: station, to: town, rOhm: 3, xOhm: 2}
    - {id: L2, from: town, to: hill, rOhm: 4, xOhm: 3}
    - {id: L3, from: hill, to: station, rOhm: 6, xOhm: 4}
  loads: [{bus: town, activeMw: 3, reactiveMvar: 1}]
gas:
  pressureBar: {min: 1.8, max: 2.1}
  nodes: [{id: gate}, {id: market}, {id: works, heightM: 30}]
  sources: [{id: supplier, node: gate, pressureBar: 2}]
  pipes:
    - {id: P1, from: gate, to: market, lengthKm: 1, diameterMm: 100}
    - {id: P2, from: market, to: works, lengthKm: 2, diameterMm: 80}
    - {id: P3, from: works, to: gate, lengthKm: 3, diameterMm: 80}
  loads: [{node: market, gasMw: 3}]
hubs:
  - {id: works, bus: town, gasNode: works, load: {heatMw: 3}, heatPump: {maxPowerMw: 1, cop: 3},
     chp: {maxGasMw: 7, electricEfficiency: 0.4, heatEfficiency: 0.45}}
wind:
  sites:
    - {id: hill, bus: hill, ratedMw: 9, cutInMs: 3, ratedMs: 12, cutOutMs: 25, curtailable: true,
       forecastMs: 10, error: {distribution: normal, sd: 1.5}}
