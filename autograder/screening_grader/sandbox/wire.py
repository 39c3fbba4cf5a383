"""The messages between the grader and a student's process.

The grader sends orders as marshalled data, and never unmarshals anything from the student's process. Output
and replies come back on one pipe, so their order shows which step wrote each output. Each step has two random
values: its mark, which separates its reply from output, and its proof, which starts the reply only if the
step succeeded.
"""

import marshal
import select
from marshal import loads
from os import read, write
from typing import Any

MARK_BYTES = 12
_HEAD_BYTES = MARK_BYTES + 2
# A write this small is never split by the output of a background thread or process.
_PIECE_BYTES = getattr(select, "PIPE_BUF", 512) - 2 * _HEAD_BYTES


def pack(order: Any) -> bytes:
    """A message for `read_order`: its length, then its data."""
    body = marshal.dumps(order)
    return len(body).to_bytes(4) + body


def read_order(descriptor: int) -> Any:
    """Wait for one message from the grader."""
    return loads(_read_exactly(descriptor, int.from_bytes(_read_exactly(descriptor, 4))))


def _read_exactly(descriptor: int, size: int) -> bytes:
    data = b""
    while len(data) < size:
        more = read(descriptor, size - len(data))
        if not more:
            raise EOFError
        data += more
    return data


def write_reply(descriptor: int, mark: bytes, reply: bytes) -> None:
    """Send a reply in pieces, each headed by the mark and its length; an empty piece ends it."""
    for start in range(0, len(reply), _PIECE_BYTES):
        piece = reply[start : start + _PIECE_BYTES]
        ending = mark + bytes(2) if start + _PIECE_BYTES >= len(reply) else b""
        write(descriptor, mark + len(piece).to_bytes(2) + piece + ending)


class Sorter:
    """Sorts what a process writes into each step's output and reply, keeping a bounded amount of both."""

    def __init__(self, reply_bytes: int) -> None:
        self._reply_bytes = reply_bytes
        self._unsorted = b""
        self.begin(b"", 0)

    def begin(self, mark: bytes, output_bytes: int) -> None:
        """Start on the step with this mark, keeping at most `output_bytes` of its output."""
        self._mark, self._output_bytes = mark, output_bytes
        self.output, self.output_cut, self.reply = b"", False, bytearray()

    def feed(self, data: bytes) -> bool:
        """Take more bytes, and say whether the step's reply is now whole."""
        data = self._unsorted + data
        while (start := data.find(self._mark)) >= 0:
            self._keep(data[:start])
            body = start + _HEAD_BYTES
            end = body + int.from_bytes(data[start + MARK_BYTES : body])
            if len(data) < end:
                self._unsorted = data[start:]
                return False
            if end == body:
                self._unsorted = data[end:]
                return True
            if len(self.reply) <= self._reply_bytes:
                self.reply += data[body:end]
            data = data[end:]
        # The last few bytes may be the start of a mark.
        self._keep(data[:-MARK_BYTES])
        self._unsorted = data[-MARK_BYTES:]
        return False

    def finish(self) -> None:
        """Treat the remaining bytes as output, because no reply will come."""
        self._keep(self._unsorted.partition(self._mark)[0])
        self._unsorted = b""

    def _keep(self, output: bytes) -> None:
        room = self._output_bytes - len(self.output)
        self.output += output[:room]
        self.output_cut |= len(output) > room
