"""
One bounded cache for everything whose size grows with the dimension.

Sage keeps parents alive long after their last use, so matrices cached on the modules themselves
would fill the memory during a sweep over weights.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable, Hashable
from operator import itemgetter
from typing import Any, TypeVar

Value = TypeVar("Value")

# Counted in matrix entries, of about 100 bytes each.
BUDGET = 4_000_000
_OVERHEAD = 2_000

_store: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()


def remember(key: Hashable, build: Callable[[], tuple[Value, int]]) -> Value:
    """Return the value under ``key``; if there is none, ``build`` gives it and its size."""
    found = _store.get(key)
    if found is not None:
        _store.move_to_end(key)
        return found[0]
    value, size = build()
    # Only finished values are stored and no total is kept, so an interrupt leaves nothing stale.
    _store[key] = (value, size + _OVERHEAD)
    used = sum(map(itemgetter(1), _store.values()))
    while used > BUDGET and len(_store) > 1:
        used -= _store.popitem(last=False)[1][1]
    return value


def clear() -> None:
    _store.clear()
