"""Permutations of the factors of a tensor power."""

from sage_gt.spaces.parent import RepresentationSpace


class PermutationMethods(RepresentationSpace):
    pass
