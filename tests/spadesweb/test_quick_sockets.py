"""However a message is framed and cut up, it is read as the short cut reads the usual one."""

import time

import pytest
from websockets.frames import Frame, Opcode

from tests.support.tables import Socket, rigged_table

PING = b'{"type": "ping"}'


def frame(data, opcode=Opcode.TEXT, fin=True):
    return Frame(opcode, data, fin).serialize(mask=True)


WHOLE = frame(PING)
# Its payload, unmasked, is a whole frame of its own, and arrives in a packet of its own.
DISGUISED = bytes([0x82, 0x80 | len(WHOLE), 0, 0, 0, 0]), WHOLE


@pytest.mark.sqlite
def test_every_way_of_framing_a_message(server):
    ways = [
        ([WHOLE], ["pong"]),
        ([WHOLE + WHOLE], ["pong", "pong"]),
        ([WHOLE[:9], WHOLE[9:]], ["pong"]),
        ([frame(PING[:5], fin=False), frame(PING[5:], Opcode.CONT)], ["pong"]),
        ([frame(PING.ljust(125))], ["pong"]),
        ([frame(PING.ljust(126))], ["pong"]),
        ([frame('{"type": "ping", "from": "Zoë"}'.encode())], ["pong"]),
        (DISGUISED, ["error"]),
        ([frame(b'{"type": "sync"}')], ["view"]),
    ]
    table = rigged_table()
    with Socket(server, table.pk, table.south) as socket:
        for packets, answers in ways:
            for packet in packets:
                socket.socket.socket.sendall(packet)
                time.sleep(0.02)
            assert [socket.receive()["type"] for _ in answers] == answers
