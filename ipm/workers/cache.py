"""The replies of finished tasks, by their keys."""

from collections import OrderedDict

from ipm.workers.worker import Reply

ENTRY_BYTES = 500  # what an entry costs besides its content


class Cache:
    """Beyond `most_bytes`, it forgets what was used least recently."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes, self._bytes = most_bytes, 0
        self._replies: OrderedDict[str, Reply] = OrderedDict()

    def peek(self, key: str) -> Reply | None:
        return self._replies.get(key)

    def put(self, key: str, reply: Reply) -> None:
        self.take(key)
        self._replies[key] = reply
        self._bytes += len(reply.content) + ENTRY_BYTES
        while self._bytes > self._most_bytes:
            self.take(next(iter(self._replies)))

    def take(self, key: str) -> Reply | None:
        """Remove the reply, and return it."""
        if reply := self._replies.pop(key, None):
            self._bytes -= len(reply.content) + ENTRY_BYTES
        return reply
