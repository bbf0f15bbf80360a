schema: 1
id: small
risk: {scenarios: 16}
prices: {currency: EUR, import: 150, export: 140, gas: 30}
electricity:
  baseKv: 11
  grid: {bus: B1, voltagePu: 1.0, importMaxMw: 10, exportMaxMw: 10}
  voltagePu: {min: 0.9, max: 1.1}
  lines:
  - {id: L12, from: B1, to: B2, rOhm: 0.1, xOhm: 0.1, limitMw: 4.5}
  - {id: L23, from: B2, to: B3, rOhm: 0.1, xOhm: 0.1}
  loads:
  - {bus: B2, activeMw: 0.1, reactiveMvar: 0.02}
  - {bus: B3, activeMw: 0.3, reactiveMvar: 0.06}
wind:
  sites:
  - {id: farm, bus: B2, ratedMw: 6, cutInMs: 2, ratedMs: 12, cutOutMs: 25, curtailable: false,
     forecastMs: 5, error: {distribution: normal, mean: 0, sd: 1}}
hubs:
- id: hub
  bus: B2
  load: {electricityMw: 0.5, heatMw: 3}
  chp: {maxGasMw: 6, electricEfficiency: 0.35, heatEfficiency: 0.5}
  heatPump: {maxPowerMw: 1, cop: 3}
  boiler: {maxGasMw: 2, efficiency: 0.9}
