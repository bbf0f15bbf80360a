# six-hub.yaml with what couples the hours of a day: heat stores, a battery and CHP units with a least load and a
# start cost. Power-to-gas at hub4 uses wind that could not be exported. The added sizes are made up.
schema: 1
id: six-hub-stores
timeZone: Europe/London
risk: {method: firm, scenarios: 100, alpha: 0.05, voltageAlpha: 0.01, gridAlpha: 0.01}
prices: {currency: GBP, import: 80, export: 20, gas: 30}
carbonKgPerMwh: {electricity: 100, gas: 180}

electricity:
  baseKv: 11
  grid: {bus: B1, voltagePu: 1.0, importMaxMw: 12, exportMaxMw: 4}
  voltagePu: {min: 0.93, max: 1.07}
  lines:
    - {id: L12, from: B1, to: B2, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
    - {id: L23, from: B2, to: B3, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
    - {id: L34, from: B3, to: B4, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
    - {id: L45, from: B4, to: B5, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
    - {id: L16, from: B1, to: B6, rOhm: 0.12, xOhm: 0.16, limitMw: 12}
    - {id: L67, from: B6, to: B7, rOhm: 0.12, xOhm: 0.16, limitMw: 12}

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
    - {id: P76, from: N7, to: N6, weymouth: 4.965e+8}
    - {id: P12, from: N1, to: N2, weymouth: 4.965e+8}
    - {id: P54, from: N5, to: N4, weymouth: 4.965e+8}
    - {id: P43, from: N4, to: N3, weymouth: 4.965e+8}
  compressors:
    - {id: C61, from: N6, to: N1, maxRatio: 2, fuelShare: 0.05, maxMw: 15}
    - {id: C13, from: N1, to: N3, maxRatio: 2, fuelShare: 0.05, maxMw: 15}

hubs:
  - id: hub2
    bus: B2
    gasNode: N2
    load: {electricityMw: 0.84, heatMw: 3.17}
    chp: &largeChp {maxGasMw: 4, minGasMw: 1.6, startCost: 15, electricEfficiency: 0.33, heatEfficiency: 0.57}
    heatPump: &heatPump {maxPowerMw: 1.2, cop: 3}
    boiler: {maxGasMw: 2, efficiency: 0.92}
    heatStore: &tank
      {capacityMwh: 12, maxPowerMw: 3, chargeEfficiency: 0.98, dischargeEfficiency: 0.98, lossPerHour: 0.005,
       initialMwh: 6}
  - id: hub3
    bus: B3
    gasNode: N3
    load: {electricityMw: 0.76, heatMw: 2.35}
    chp: *largeChp
    heatPump: *heatPump
    heatStore: *tank
  - id: hub4
    bus: B4
    gasNode: N4
    load: {electricityMw: 0.47, heatMw: 0.67}
    chp: &chp {maxGasMw: 4, electricEfficiency: 0.33, heatEfficiency: 0.57}
    heatPump: *heatPump
    powerToGas: {maxPowerMw: 2, efficiency: 0.6}
  - id: hub5
    bus: B5
    gasNode: N5
    load: {electricityMw: 0.42, heatMw: 0.51}
    chp: *chp
    heatPump: *heatPump
    battery: {capacityMwh: 4, maxPowerMw: 2, chargeEfficiency: 0.95, dischargeEfficiency: 0.95, initialMwh: 2}
  - {id: hub6, bus: B6, gasNode: N6, load: {electricityMw: 0.94, heatMw: 1.55}, chp: *chp, heatPump: *heatPump}
  - {id: hub7, bus: B7, gasNode: N7, load: {electricityMw: 0.78, heatMw: 2.35}, chp: *chp, heatPump: *heatPump}

wind:
  correlation: 0.8
  sites:
    - {id: wind4, bus: B4, ratedMw: 10, cutInMs: 2, ratedMs: 12, cutOutMs: 18, curtailable: true,
       forecastMs: 8, error: {distribution: normal, mean: 0, sd: 1.15}}
    - {id: wind5, bus: B5, ratedMw: 10, cutInMs: 2, ratedMs: 12, cutOutMs: 18, curtailable: true,
       forecastMs: 8, error: {distribution: beta, a: 4, b: 5, min: -3.3, max: 4.2}}
