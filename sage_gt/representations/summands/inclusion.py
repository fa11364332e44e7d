"""What every kind of summand has: an irreducible module, an embedding and a projection."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Generic

from sage_gt.linear.columns import Coordinates, Key
from sage_gt.linear.sparse import SparseOperator
from sage_gt.patterns.rules import Rows
from sage_gt.representations.representation import Irreducible, Representation


class Inclusion(ABC, Generic[Key]):
    """A frozen record. Its two modules lie over one ring, and vectors are in their own bases."""

    @property
    @abstractmethod
    def whole(self) -> Representation[Key]: ...

    @property
    @abstractmethod
    def part(self) -> Irreducible: ...

    @abstractmethod
    def saved(self) -> tuple[object, ...]:
        """The kind under which it is saved, and the data."""

    @abstractmethod
    def embed(self, vector: Coordinates[Rows]) -> Coordinates[Key]: ...

    @abstractmethod
    def project(self, vector: Coordinates[Key]) -> Coordinates[Rows]: ...

    @abstractmethod
    def embedding(self) -> SparseOperator: ...

    @abstractmethod
    def projection(self) -> SparseOperator: ...
