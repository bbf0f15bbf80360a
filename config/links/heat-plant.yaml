# The heat plant behind one controller, which `leeway simulate` can stand in for. The demo runs this link.
schema: 1
system: ../heat-plant.yaml
readingMinutes: 5
devices:
  - id: plc
    modbus: {host: 127.0.0.1, port: 5020, unit: 1}
    heartbeat: {register: 0}
    write:
      - {hub: works, unit: engine1, value: inputKw, register: 10, fallback: 0}
      - {hub: works, unit: engine2, value: inputKw, register: 11, fallback: 0}
      - {hub: works, unit: wood, value: inputKw, register: 12, fallback: 0}
      - {hub: works, unit: peak, value: inputKw, register: 13, fallback: 0}
      - {hub: works, unit: rod, value: inputKw, register: 14, fallback: 0}
      - {hub: works, unit: air, value: inputKw, register: 15, fallback: 0}
      - {hub: works, unit: bakery, value: inputKw, register: 16, fallback: 0}
      - {hub: works, unit: main, value: inputKw, register: 17, fallback: 0}
      - {hub: estate, unit: boiler, value: inputKw, register: 18, fallback: 0}
      - {hub: works, unit: tank, value: inputKw, register: 19, type: int16, fallback: 0}
      - {site: ridge, value: capKw, register: 20, fallback: 2000}
      # In the fallback, the tank and the gas boilers supply the heat under the plant's own control.
      - {hub: works, unit: tank, value: follows, coil: 0, fallback: 1}
      - {hub: works, unit: peak, value: follows, coil: 1, fallback: 1}
      - {hub: estate, unit: boiler, value: follows, coil: 2, fallback: 1}
      - {hub: works, unit: bakery, value: follows, coil: 3, fallback: 0}
      - {hub: works, unit: wood, value: follows, coil: 4, fallback: 0}
      - {hub: works, unit: rod, value: follows, coil: 5, fallback: 0}
      - {hub: works, unit: air, value: follows, coil: 6, fallback: 0}
      - {hub: works, unit: engine1, value: follows, coil: 7, fallback: 0}
      - {hub: works, unit: engine2, value: follows, coil: 8, fallback: 0}
    read:
      - {hub: works, unit: engine1, value: observedKw, inputRegister: 10}
      - {hub: works, unit: engine2, value: observedKw, inputRegister: 11}
      - {hub: works, unit: wood, value: observedKw, inputRegister: 12}
      - {hub: works, unit: peak, value: observedKw, inputRegister: 13}
      - {hub: works, unit: rod, value: observedKw, inputRegister: 14}
      - {hub: works, unit: air, value: observedKw, inputRegister: 15}
      - {hub: works, unit: bakery, value: observedKw, inputRegister: 16}
      - {hub: works, unit: main, value: observedKw, inputRegister: 17}
      - {hub: estate, unit: boiler, value: observedKw, inputRegister: 18}
      - {hub: works, unit: tank, value: observedKw, inputRegister: 19, type: int16}
      - {hub: works, unit: tank, value: storedPercent, inputRegister: 20, scale: 0.01}
      - {site: ridge, value: observedKw, inputRegister: 21, type: float32}
      - {site: ridge, value: observedMs, inputRegister: 23, scale: 0.01}
      - {hub: works, value: observedHeatKw, inputRegister: 24}
      - {hub: estate, value: observedHeatKw, inputRegister: 25}
      - {hub: works, value: observedElectricityKw, inputRegister: 26}
      - {hub: estate, value: observedElectricityKw, inputRegister: 27}
      - {feeder: station, value: observedImportKw, inputRegister: 28, type: int16}
      # Fault contacts, which are closed while a unit is out.
      - {hub: works, unit: engine1, value: available, discreteInput: 10, invert: true}
      - {hub: works, unit: engine2, value: available, discreteInput: 11, invert: true}
      - {hub: works, unit: wood, value: available, discreteInput: 12, invert: true}
      - {hub: works, unit: peak, value: available, discreteInput: 13, invert: true}
      - {hub: works, unit: rod, value: available, discreteInput: 14, invert: true}
      - {hub: works, unit: air, value: available, discreteInput: 15, invert: true}
      - {hub: works, unit: bakery, value: available, discreteInput: 16, invert: true}
      - {hub: works, unit: main, value: available, discreteInput: 17, invert: true}
      - {hub: estate, unit: boiler, value: available, discreteInput: 18, invert: true}
      - {hub: works, unit: tank, value: available, discreteInput: 19, invert: true}
      - {site: ridge, value: available, discreteInput: 20, invert: true}
