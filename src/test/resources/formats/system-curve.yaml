# A site with its maker's power curve, and with forecasts for another height than its hubs'.
id: curve
prices: {currency: EUR, import: 90, export: 60, gas: 40}
electricity:
  baseKv: 20
  grid: {bus: station}
  lines:
    - {id: L1, from: station, to: ridge, rOhm: 0.8, xOhm: 0.6}
hubs:
  - {id: farmhouse, bus: ridge, load: {electricityMw: 0.01}}
wind:
  sites:
    - id: ridge
      bus: ridge
      ratedMw: 6
      powerCurve: [[3, 0], [5, 310], [8, 1340], [12, 3000], [25, 3000]]
      hubHeightM: 120
      forecastHeightM: 100
      shearExponent: 0.2
      forecastMs: 8
      error: {distribution: normal, sd: 1.5}
