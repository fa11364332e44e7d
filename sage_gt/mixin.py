"""The base of a class that only adds methods to another."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any as Mixin
else:
    # Sage wants some of these classes without bases; mypy wants to know that others complete them.
    Mixin = object

__all__ = ["Mixin"]
