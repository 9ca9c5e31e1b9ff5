"""Has a worker's threads take turns, a request at a time.

Two requests that share the interpreter both finish late, and the one that computes most fares
worst, since NumPy gives the interpreter away at every step. The second thread is there so that a
long request, such as an upload, holds up nobody: after a moment, the next one starts beside it.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

LONGEST_TURN_S = 0.15

Application = Callable[..., Any]


class Turns:
    def __init__(self, longest_s: float = LONGEST_TURN_S) -> None:
        self._longest_s = longest_s
        self._changed = threading.Condition()
        self._holder: object = None
        self._ends_s = 0.0

    @contextmanager
    def taken(self) -> Iterator[None]:
        mine = object()
        with self._changed:
            while self._holder and (left_s := self._ends_s - time.monotonic()) > 0:
                self._changed.wait(left_s)
            self._holder, self._ends_s = mine, time.monotonic() + self._longest_s
        try:
            yield
        finally:
            with self._changed:
                if self._holder is mine:
                    self._holder = None
                    self._changed.notify()


def in_turn(application: Application) -> Application:
    turns = Turns()

    def waiting(*arguments: Any) -> Any:
        with turns.taken():
            return application(*arguments)

    return waiting
