"""
The saved form of the package's objects (docs/formats.md).

A saved file names only ``sage_gt.saving.restore``, so classes may move and change freely.
That one name is permanent.
"""

from collections.abc import Callable

from sage_gt.support.sage_types import Saved

FORMAT_VERSION = 1

Reader = Callable[..., Saved]
Reduction = tuple[Reader, tuple[Saved, ...]]

_readers: dict[str, Reader] = {}


def reads(kind: str) -> Callable[[Reader], Reader]:
    """Register a function as the one that rebuilds saved objects of this kind."""

    def register(reader: Reader) -> Reader:
        _readers[kind] = reader
        return reader

    return register


def saved_as(kind: str, *data: Saved) -> Reduction:
    """The value for ``__reduce__`` to return."""
    return restore, (kind, FORMAT_VERSION, *data)


def restore(kind: str, version: int, *data: Saved) -> Saved:
    if version > FORMAT_VERSION or kind not in _readers:
        raise ValueError(
            f"this {kind} was saved by a newer sage_gt (format {version}); "
            "upgrade sage_gt to load it"
        )
    return _readers[kind](*data)
