# The keys of meshed networks, tap changers inside them, regulating generators and voltage-dependent loads.
schema: 1
id: meshed
prices: {import: 90, export: 60}
electricity:
  baseKv: 20
  loadError: {sdShare: 0.05}
  buses:
    - {id: north, baseKv: 110}
    - {id: south, baseKv: 110}
    - id: mill
      loadModel:
        {impedanceShare: 0.3, currentShare: 0.2, reactiveImpedanceShare: 1, reactiveCurrentShare: 0, withGenerators: true}
  grid: [{bus: north}, {bus: south, angleDegrees: -0.5}]
  transformers:
    - {id: T1, from: north, to: A, ratedMva: 25, impedancePercent: 12, shiftDegrees: 150,
       tapChanger: {control: scheduled, side: to, stepPu: 0.015, lowest: -4, highest: 9, position: 1, moveCost: 0.5}}
    - {id: T2, from: south, to: B, ratedMva: 25, impedancePercent: 12, shiftDegrees: 150,
       tapChanger: {stepPu: 0.015, steps: 9, bus: B, targetPu: 1.02, deadbandPu: 0.01, targetSteps: 2}}
  lines:
    - {id: L1, from: A, to: mill, rOhm: 1, xOhm: 1.2}
    - {id: L2, from: mill, to: B, rOhm: 1.5, xOhm: 1.8}
    - {id: rest, from: A, to: B, rOhm: -0.1, xOhm: 20, equivalent: true}
  loads: [{bus: mill, activeMw: 4, reactiveMvar: 1}]
  generators: [{bus: A, activeMw: 1, minMvar: -0.4, maxMvar: 0.4, voltagePu: 1.01, regulates: true}]
hubs:
  - {id: works, bus: mill, load: {electricityMw: 0.2, heatMw: 0.6}, heatPump: {maxPowerMw: 0.4, cop: 3}}
