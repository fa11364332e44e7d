"""The classes of Sage that ours inherit from. The stub beside this file gives them types."""

# ruff: noqa: F401

from sage.categories.action import Action as SageAction
from sage.categories.category_types import Category_over_base_ring
from sage.categories.morphism import Morphism
from sage.categories.pushout import ConstructionFunctor
from sage.combinat.free_module import CombinatorialFreeModule
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.sets.family import LazyFamily
from sage.structure.element import AlgebraElement, Element
from sage.structure.global_options import GlobalOptions
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation
