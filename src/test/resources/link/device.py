"""A Modbus TCP server on pymodbus: device.py PORT SCRIPT LOG.

SCRIPT is JSON that is read anew for each request. Under "h", "i", "c" and "d" it has the values that the tables hold until they are
written. Writes to the registers in "refused" get an exception, and those in "ignored" are accepted and dropped. With "clock", the
name of a file that holds a number of seconds, input register 0 tells the five minutes that the clock is in.
LOG gets a line for each request: the time on that clock, "read" or "write", the table, the address and the values.
"""

import json
import sys
from pathlib import Path

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartTcpServer

WRITING = (5, 6, 15, 16)


class Device(ModbusSlaveContext):
    def __init__(self, script, log):
        super().__init__(zero_mode=True)
        self.script_file = Path(script)
        self.log = open(log, "a", buffering=1)
        self.written = {}
        self.script = {}
        self.seconds = 0

    def validate(self, function, address, count=1):
        self.script = json.loads(self.script_file.read_text())
        if "clock" in self.script:
            self.seconds = int(Path(self.script["clock"]).read_text())
            self.script["i"] = {"0": 100 + self.seconds // 300 % 500}
        return not (function in WRITING and address in self.script.get("refused", []))

    def getValues(self, function, address, count=1):
        table = self.decode(function)
        held = self.script.get(table, {})
        values = [self.written.get((table, at), held.get(str(at), 0)) for at in range(address, address + count)]
        if function not in WRITING:
            print(self.seconds, "read", table, address, *map(int, values), file=self.log)
        return values

    def setValues(self, function, address, values):
        table = self.decode(function)
        print(self.seconds, "write", table, address, *map(int, values), file=self.log)
        if address not in self.script.get("ignored", []):
            self.written.update({(table, address + at): value for at, value in enumerate(values)})


device = Device(sys.argv[2], sys.argv[3])
print(0, "start", "h", 0, file=device.log)
StartTcpServer(context=ModbusServerContext(slaves=device, single=True), address=("127.0.0.1", int(sys.argv[1])), allow_reuse_address=True)
