schema: 1
id: plant
stepMinutes: 15
prices: {import: 80, export: 60, gas: 40, importFee: 20, peakPerMw: 500, peakSoFarMw: 1.2}
electricity:
  baseKv: 20
  grid: {bus: station}
  lines: [{id: L1, from: station, to: dairy, rOhm: 0.2, xOhm: 0.2}]
hubs:
  - id: dairy
    bus: dairy
    load: {electricityMw: 1.5, heatMw: 2}
    chp: {maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.38, heatEfficiency: 0.47,
          minRunHours: 1, minOffHours: 0.5, rampMwPerHour: 4}
    heatPump: {maxPowerMw: 1, minPowerMw: 0.1, cop: 3}
    battery: {capacityMwh: 2, maxPowerMw: 1, wearPerMwh: 8}
