"""One client misbehaves, and the others do not notice."""

import socket as sockets
from contextlib import suppress

import httpx
import pytest
from websockets.exceptions import ConnectionClosed

from tests.servers import hear, wait_for

pytestmark = pytest.mark.faults


def open_sockets(ledger):
    text = httpx.get(f"{ledger.server.url}/metrics", trust_env=False).text
    return float(next(line for line in text.splitlines() if line.startswith("nitka_sockets ")).split()[1])


def test_a_flooding_socket_is_cut_off(ledger):
    calm, flooding = ledger.socket(), ledger.socket(max_queue=None)
    with suppress(ConnectionClosed):
        for _ in range(3000):
            flooding.send('{"type": "ping"}')
    hear(calm, type="commit", commit=ledger.commit())
    with pytest.raises(ConnectionClosed, match="4429"):
        hear(flooding, type="none")
    wait_for(lambda: open_sockets(ledger) == 1, "only the calm one to be left")
    hear(calm, type="commit", commit=ledger.commit())


def test_a_socket_that_stops_reading_is_cut_off(ledger):
    for _ in range(40):
        ledger.commit("A long story. " * 140)
    calm, slow = ledger.socket(max_queue=None), ledger.socket(max_queue=1, compression=None, close_timeout=1)
    wait_for(lambda: open_sockets(ledger) == 2, "both to be open")
    for _ in range(190):  # Some 15 MB, which is more than the buffers on the way hold.
        slow.send('{"type": "catch_up", "after": 0}')
    hear(calm, type="commit", commit=ledger.commit())
    wait_for(lambda: open_sockets(ledger) == 1, "only the calm one to be left")
    hear(calm, type="commit", commit=ledger.commit())


def test_an_oversized_request_is_refused_before_its_body_is_sent(ledger):
    with sockets.create_connection(("127.0.0.1", ledger.server.port), timeout=30) as client:
        client.sendall(
            b"POST /api/v1/projects/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9000000000\r\n\r\n"
        )
        assert client.recv(4096).startswith(b"HTTP/1.1 413")


def test_an_oversized_socket_message_closes_that_socket(ledger):
    socket = ledger.socket(compression=None)
    socket.send("x" * 100_000)
    with pytest.raises(ConnectionClosed, match="1009"):
        hear(socket, type="none")
