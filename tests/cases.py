"""Modules to test on."""

from itertools import product
from pathlib import Path

from sage.all import QQ

from sage_gt import GelfandTsetlinModule
from sage_gt.spaces.free_module import coordinates_of, vector_in
from sage_gt.spaces.parent import representation_of as record

SAMPLES = Path(__file__).parent / "samples"


def generator_on(v, i, j):
    """The survey's E_ij or F_ij on a vector, by the module's own action."""
    V = record(v.parent())
    return vector_in(v.parent(), V.apply(V.algebra.generator(i, j), coordinates_of(v)))


def module(text, **options):
    """The module written as in ``"B2 3/2,1/2"``."""
    algebra, weight = text.split()
    return GelfandTsetlinModule(algebra, [QQ(x) for x in weight.split(",")], **options)


# Every family and small rank, with zero, equal, negative and spin weights.
VARIED = [
    "gl1 -3",
    "gl2 3/2,-1/2",
    "gl3 2,0,-1",
    "gl4 2,2,1,0",
    "sl2 4,0",
    "sl3 3,1,0",
    "sl4 0,0,0,0",
    "so2 -3/2",
    "so3 2",
    "so3 3/2",
    "so5 2,1",
    "so5 3/2,3/2",
    "so7 0,0,0",
    "so7 2,1,1",
    "so7 3/2,1/2,1/2",
    "sp2 3",
    "sp4 3,1",
    "sp6 2,1,1",
    "so4 3,-1",
    "so4 5/2,1/2",
    "so6 2,1,-1",
    "so6 3,2,1",
    "so6 3/2,3/2,1/2",
    "so8 2,1,0,0",
    "so8 3/2,1/2,1/2,-1/2",
]
SEMISIMPLE = [case for case in VARIED if not case.startswith(("gl", "so2"))]
HUGE = [
    "gl6 50,40,30,20,10,0",
    "B4 41/2,31/2,21/2,11/2",
    "C6 30,25,20,15,10,5",
    "D5 25,20,15,10,-5",
    f"C2 {10**30},{10**20}",
]


def sweep(letter, rank, largest_dimension):
    """The modules with Dynkin labels that sum to 3 at most, up to a dimension."""
    for labels in product(range(4), repeat=rank):
        if sum(labels) <= 3:
            V = GelfandTsetlinModule([letter, rank], dynkin_labels=labels)
            if V.dimension() <= largest_dimension:
                yield V


def survey_indices(V):
    letter, rank = V.cartan_type().type(), V.cartan_type().rank()
    if str(record(V).algebra) == "so2":
        return [-1, 1]
    if letter == "A":
        return list(range(1, rank + 2))
    return [i for i in range(-rank, rank + 1) if i or letter == "B"]
