# The keys of gas networks with loops, heights, valves and regulators.
schema: 1
id: town-gas
prices: {import: 90, export: 60, gas: 35}
electricity: {baseKv: 20, grid: {bus: station}}
gas:
  densityKgPerM3: 0.73
  viscosityMicroPaS: 10.7
  temperatureC: 10
  compressibility: 1
  compressibilityPerBar: -0.0022
  pressureBar: {min: 1.5, max: 2.1}
  nodes:
    - {id: gate, minBar: 4, maxBar: 6}
    - {id: north}
    - {id: east, heightM: 25}
    - {id: west, heightM: 10}
    - {id: works, minBar: 2, maxBar: 4}
  sources: [{id: supplier, node: gate, pressureBar: 5, takesBack: false}]
  regulators: [{id: R1, from: gate, to: north, outletBar: 2, maxMw: 8}]
  pipes:
    - {id: P1, from: north, to: east, lengthKm: 1.2, diameterMm: 100, roughnessMm: 0.05, lossCoefficient: 4}
    - {id: P2, from: west, to: north, lengthKm: 0.8, diameterMm: 80, temperatureC: 5}
  valves: [{id: V1, from: east, to: west, shut: false, lossCoefficient: 2, diameterMm: 80}]
  compressors: [{id: K1, from: east, to: works, minRatio: 1.1, maxRatio: 2}]
  loads: [{node: west, gasMw: 2}]
hubs:
  - {id: works, bus: station, gasNode: works, load: {heatMw: 0.6}, boiler: {maxGasMw: 1, efficiency: 0.9}}
