"""
A module's methods for the topics that are built on modules, one class for each topic.

These are the only imports that point upward. Each is made inside a method, which does no more
than document the call and pass it on.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any as Mixin
else:
    # Sage wants some of these classes without bases; mypy wants to know that others complete them.
    Mixin = object

__all__ = ["Mixin"]
