"""
One bounded cache for everything whose size grows with the dimension.

Sage keeps parents alive long after their last use, so matrices cached on the modules themselves
would fill the memory during a sweep over weights.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from operator import itemgetter
from typing import Any, TypeVar

Name = TypeVar("Name")
Value = TypeVar("Value")

# Counted in matrix entries, of about 100 bytes each.
BUDGET = 4_000_000
_OVERHEAD = 2_000

# In order of last use. An OrderedDict would hash every key again whenever the sizes are added up.
_store: dict[Hashable, tuple[Any, int]] = {}


def remember(key: Hashable, build: Callable[[], tuple[Value, int]]) -> Value:
    """Return the value under ``key``; if there is none, ``build`` gives it and its size."""
    found = _store.pop(key, None)
    if found is not None:
        _store[key] = found
        return found[0]
    value, size = build()
    _keep(key, value, size + _OVERHEAD)
    return value


def derive(
    key: Hashable,
    wanted: Name,
    needs: Callable[[Name], Iterable[Name]],
    build: Callable[[Name, dict[Name, Value]], tuple[Value, int]],
) -> Value:
    """
    Return one of many small values that are kept together under ``key``.

    ``build`` gives a value and its size, once all those that it ``needs`` are known.
    """
    known, size = _store.get(key) or ({}, _OVERHEAD)
    # An explicit stack, since a chain of needs may be longer than Python's recursion allows.
    stack = [] if wanted in known else [wanted]
    if not stack:
        _store[key] = _store.pop(key)
        return known[wanted]
    try:
        while stack:
            if stack[-1] in known:
                stack.pop()
            elif missing := [name for name in needs(stack[-1]) if name not in known]:
                stack += missing
            else:
                known[stack[-1]], extra = build(stack[-1], known)
                size += extra
    finally:
        _keep(key, known, size)
    return known[wanted]


def _keep(key: Hashable, value: Any, size: int) -> None:
    # Only finished values are stored and no total is kept, so an interrupt leaves nothing stale.
    _store.pop(key, None)
    _store[key] = (value, size)
    used = sum(map(itemgetter(1), _store.values()))
    while used > BUDGET and len(_store) > 1:
        used -= _store.pop(next(iter(_store)))[1]


def clear() -> None:
    _store.clear()
