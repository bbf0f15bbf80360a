schema: 1
id: centre
prices: {import: 90, export: 60, gas: 40, carbonPerTonne: 50, fuels: {woodchip: 22, oil: 70}}
carbonKgPerMwh: {gas: 200, fuels: {oil: 270}}
electricity:
  baseKv: 20
  grid: {bus: station}
  lines: [{id: L1, from: station, to: site, rOhm: 0.2, xOhm: 0.2, limitMw: 4}]
hubs:
  - id: works
    bus: site
    load: {electricityMw: 0.5, heatMw: 4}
    boiler: {maxGasMw: 5, efficiency: 0.92}
    units:
      - id: engine 1/a
        kind: chp
        maxGasMw: 3
        minGasMw: 1.5
        electricEfficiency: 0.42
        heatEfficiency: 0.45
        atMinimum: {electricEfficiency: 0.36, heatEfficiency: 0.49}
        startCost: 20
        runCostPerHour: 6
        premiumPerMwh: 25
      - {id: wood, kind: boiler, fuel: woodchip, maxFuelMw: 2, minFuelMw: 0.6, efficiency: 0.86, minRunHours: 4}
      - {id: air, kind: heatPump, maxPowerMw: 0.5, copByTemperature: [[-10, 2], [20, 4]]}
      - {id: tank, kind: heatStore, capacityMwh: 10, maxPowerMw: 3, minMwh: 1, initialPercent: 50, finalPercent: 40}
  - id: estate
    bus: site
    load: {heatMw: 1}
    electricBoiler: {maxPowerMw: 1, efficiency: 0.99, upkeepPerMwh: 1.5}
    heatSource: {maxHeatMw: 0.4, minHeatMw: 0.1}
    units: [{id: cells, kind: battery, capacityMwh: 2, maxPowerMw: 1, minPercent: 10}]
heatLinks: [{id: main, from: works, to: estate, maxMw: 0.5, lossShare: 0.05}]
solar: {sites: [{id: roof, bus: site, ratedMw: 2, forecastMw: 1, premiumPerMwh: 30}]}
supervision: {advisory: false, lagMinutes: 10, toleranceShare: 0.1, capToleranceShare: 0.03, levelToleranceShare: 0.2, retryHours: 6}
