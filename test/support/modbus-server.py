"""A pymodbus server that plays an XY-MD02 at -0.1 C and 95 %: modbus-server.py tcp|rtu-over-tcp PORT, or rtu DEVICE."""
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusRtuFramer, ModbusSocketFramer

mode, where = sys.argv[1:]
probe = ModbusSlaveContext(ir=ModbusSequentialDataBlock(0, [0, 0xFFFF, 950]), zero_mode=True)
context = ModbusServerContext(slaves={1: probe}, single=False)
if mode == "rtu":
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=where, baudrate=9600)
else:
    framer = ModbusSocketFramer if mode == "tcp" else ModbusRtuFramer
    StartTcpServer(context=context, framer=framer, address=("127.0.0.1", int(where)))
