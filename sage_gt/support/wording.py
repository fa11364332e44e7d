"""What errors and warnings share."""

import inspect
import warnings

from sage.structure.element import Matrix

_LONGEST = 100


def shown(value: object) -> str:
    """A user's argument on one short line. A matrix or a long list would bury the message."""
    if isinstance(value, Matrix):
        return f"a {value.nrows()} x {value.ncols()} matrix"
    if isinstance(value, (list, tuple)) and any(isinstance(x, Matrix) for x in value):
        return f"a list of {len(value)} {'matrices' if value[1:] else 'matrix'}"
    if isinstance(value, type) or inspect.isfunction(value) or inspect.ismethod(value):
        kind = "class" if isinstance(value, type) else "function"
        return f"the {kind} {value.__name__}"
    text = " ".join(repr(value).split()) if not isinstance(value, str) else repr(value)
    return text if len(text) <= 2 * _LONGEST else f"{text[:_LONGEST]}..."


def warn_user(message: str) -> None:
    """At the user's own line, so that each place is warned."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("sage_gt."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def name_methods_plainly(owner: type) -> None:
    """Python's errors on arguments name a method by its class, which users do not know."""
    for name, member in vars(owner).items():
        function = member.__func__ if isinstance(member, staticmethod) else member
        if inspect.isfunction(function) and function.__module__ == owner.__module__:
            is_constructor = name in ("__classcall_private__", "__init__")
            function.__qualname__ = owner.__name__ if is_constructor else name
        elif isinstance(member, type) and name.endswith("Methods"):
            name_methods_plainly(member)
