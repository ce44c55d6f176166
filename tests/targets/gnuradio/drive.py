"""Runs the block in a flowgraph, as the JSON on stdin says, and prints what it sent."""

import json
import sys
import time

import airbandit
import pmt
from gnuradio import blocks, gr

FORMS = {
    "value": pmt.to_pmt,
    "pair": lambda value: pmt.cons(pmt.intern("anything"), pmt.to_pmt(value)),
    "pdu": lambda fields: pmt.cons(pmt.to_pmt(fields), pmt.make_u8vector(4, 0)),
    "nan": lambda _: pmt.from_double(float("nan")),
}
PORTS = ("command", "rx_command", "choice")


def stored(sink):
    return [sink.get_message(i) for i in range(sink.num_messages())]


def wait_for(sinks, count):
    deadline = time.monotonic() + 60
    while sinks["choice"].num_messages() < count:
        if time.monotonic() > deadline:
            sys.exit(f"choice {count} never came")
        time.sleep(0.001)


script = json.load(sys.stdin)
block = airbandit.selector(**script["settings"])
for limit in script.get("limits", []):
    block.limit_channel(*limit)
flowgraph = gr.top_block()
sinks = {port: blocks.message_debug() for port in PORTS}
for port, sink in sinks.items():
    flowgraph.msg_connect(block, port, sink, "store")
flowgraph.start()
expected = 1
for port, form, value, ends_slot in script.get("messages", []):
    wait_for(sinks, expected)
    block.to_basic_block()._post(pmt.intern(port), FORMS[form](value))
    expected += ends_slot
wait_for(sinks, script.get("choices", expected))
# A mark behind the last command shows when each port's queue has been read to its end.
for port in PORTS:
    block.message_port_pub(pmt.intern(port), pmt.PMT_EOF)
while not all(any(map(pmt.is_eof_object, stored(sink))) for sink in sinks.values()):
    time.sleep(0.001)
flowgraph.stop()
flowgraph.wait()

sent = {port: [message for message in stored(sink) if not pmt.is_eof_object(message)] for port, sink in sinks.items()}
result = {port: [pmt.to_python(message) for message in messages] for port, messages in sent.items()}
result["commandsAreDictsOfReals"] = all(
    pmt.is_dict(message) and all(isinstance(value, float) for value in pmt.to_python(message).values())
    for message in sent["command"]
)
print("RESULT", json.dumps({**result, "diagnostics": block.diagnostics()}))
