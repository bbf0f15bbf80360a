# A school and a wind farm at the end of one line, to try the downloads in downloads/ on. All figures are made up.
schema: 1
id: village
timeZone: Europe/Berlin
stepMinutes: 15
prices: {currency: EUR, import: 90, export: 60, gas: 40, importFee: 25}
electricity:
  baseKv: 20
  grid: {bus: station, exportMaxMw: 3}
  lines:
    - {id: L1, from: station, to: school, rOhm: 0.8, xOhm: 0.6, limitMva: 4}
  loads:
    - {bus: school, activeMw: 0.5, reactiveMvar: 0.1}
  loadError: {sdShare: 0.1}
hubs:
  - id: school
    bus: school
    load: {electricityMw: 0.2, heatMw: 0.9}
    heatPump: {maxPowerMw: 0.4, cop: 3}
    boiler: {maxGasMw: 1.2, efficiency: 0.92}
wind:
  sites:
    - {id: ridge, bus: school, ratedMw: 6, cutInMs: 3, ratedMs: 12, cutOutMs: 25, hubHeightM: 110,
       forecastMs: 8, error: {distribution: normal, sd: 1.5}}
