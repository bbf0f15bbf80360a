# A district heating plant with two identical engines, a wood boiler, a peak boiler, an electric boiler, a heat pump,
# waste heat and a tank. It sends heat to an estate, and shares a 3 MW line with a wind farm. All figures are made up.
schema: 1
id: heat-plant
timeZone: Europe/Copenhagen
prices: {currency: EUR, import: 95, export: 85, importFee: 12, gas: 42, fuels: {woodchip: 24}}
carbonKgPerMwh: {electricity: 120, gas: 200, fuels: {woodchip: 15}}

electricity:
  baseKv: 20
  grid: {bus: station}
  loadError: {hubs: [{hub: works, sdShare: 0.1}, {hub: estate, sdShare: 0.1}]}
  lines:
    - {id: feeder, from: station, to: junction, rOhm: 0.6, xOhm: 0.7, limitMw: 3}
    - {id: works-cable, from: junction, to: works, rOhm: 0.1, xOhm: 0.1, limitMw: 6}
    - {id: estate-cable, from: junction, to: estate, rOhm: 0.2, xOhm: 0.15, limitMw: 2}
    - {id: ridge-cable, from: junction, to: ridge, rOhm: 0.3, xOhm: 0.3, limitMw: 5}

hubs:
  - id: works
    bus: works
    load: {electricityMw: 0.3, heatMw: 5.5}
    units:
      - &engine
        id: engine1
        kind: chp
        maxGasMw: 2.8
        minGasMw: 1.4
        electricEfficiency: 0.42
        heatEfficiency: 0.45
        atMinimum: {electricEfficiency: 0.36, heatEfficiency: 0.49}
        startCost: 25
        runCostPerHour: 8
        minRunHours: 2
        premiumPerMwh: 15
      - {<<: *engine, id: engine2}
      - id: wood
        kind: boiler
        fuel: woodchip
        maxFuelMw: 2.5
        minFuelMw: 0.8
        efficiency: 0.86
        startCost: 60
        minRunHours: 6
        minOffHours: 4
        rampMwPerHour: 0.6
      - {id: peak, kind: boiler, maxGasMw: 8, efficiency: 0.93}
      - {id: rod, kind: electricBoiler, maxPowerMw: 2, efficiency: 0.99, upkeepPerMwh: 1.5}
      - {id: air, kind: heatPump, maxPowerMw: 0.6, minPowerMw: 0.2, cop: 2.9, copByTemperature: [[-10, 2.0], [5, 2.9], [20, 3.9]]}
      - {id: bakery, kind: heatSource, maxHeatMw: 0.5, upkeepPerMwh: 8}
      - {id: tank, kind: heatStore, capacityMwh: 14, maxPowerMw: 4, lossPerHour: 0.002, minMwh: 2, initialPercent: 40}
  - id: estate
    bus: estate
    load: {electricityMw: 0.4, heatMw: 1.2}
    boiler: {maxGasMw: 2.5, efficiency: 0.9}

heatLinks:
  - {id: main, from: works, to: estate, maxMw: 1, lossShare: 0.06}

wind:
  sites:
    - id: ridge
      bus: ridge
      ratedMw: 4.2
      cutInMs: 3
      ratedMs: 12
      cutOutMs: 25
      forecastMs: 7
      error: {distribution: normal, sd: 1.3}
      premiumPerMwh: 20
