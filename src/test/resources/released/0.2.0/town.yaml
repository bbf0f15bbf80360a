id: town
timeZone: Europe/Berlin
stepMinutes: 15
prices: {currency: EUR, import: 90, export: 80, gas: 35, importFee: 20}
electricity:
  baseKv: 20
  grid: {bus: station, exportMaxMw: 5, importMaxMw: 8}
  lines:
    - {id: L1, from: station, to: north, rOhm: 0.4, xOhm: 0.4, limitMva: 10}
    - {id: L2, from: north, to: south, rOhm: 0.4, xOhm: 0.3, limitMva: 9}
    - {id: L3, from: south, to: hill, rOhm: 0.5, xOhm: 0.4, limitMva: 9}
  loads:
    - {bus: north, activeMw: 1.2, reactiveMvar: 0.3}
    - {bus: south, activeMw: 0.8, reactiveMvar: 0.2}
  loadError: {sdShare: 0.08}
hubs:
  - id: north
    bus: north
    load: {electricityMw: 0.2, heatMw: 3}
    chp: {maxGasMw: 5, minGasMw: 2.5, electricEfficiency: 0.4, heatEfficiency: 0.45, startCost: 40, minRunHours: 2, minOffHours: 1}
    boiler: {maxGasMw: 3.5, efficiency: 0.92}
    heatStore: {capacityMwh: 12, maxPowerMw: 2, lossPerHour: 0.003, initialMwh: 6}
  - id: south
    bus: south
    load: {electricityMw: 0.1, heatMw: 1.5}
    heatPump: {maxPowerMw: 0.6, minPowerMw: 0.15, cop: 3}
    boiler: {maxGasMw: 2.5, efficiency: 0.92}
    battery: {capacityMwh: 2, maxPowerMw: 1, chargeEfficiency: 0.95, dischargeEfficiency: 0.95, initialMwh: 1, wearPerMwh: 8}
wind:
  sites:
    - {id: ridge, bus: hill, ratedMw: 8, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 10, error: {distribution: normal, sd: 1.5}}
solar:
  sites:
    - {id: field, bus: south, ratedMw: 2}
