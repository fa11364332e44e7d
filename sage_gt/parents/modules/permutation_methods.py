"""Permutations of the factors of a tensor power, and Schur functors."""

from functools import partial

from sage_gt.representations.composite.composite import schur_functor
from sage_gt.representations.permutations import tensor_powers
from sage_gt.spaces.maps import LinearMap
from sage_gt.spaces.parent import RepresentationSpace, module_of
from sage_gt.support.sage_types import Given


class PermutationMethods(RepresentationSpace):
    def permutation_map(self, sigma: Given) -> LinearMap:
        r"""
        Return the map of a tensor power that moves factor `i` to the place `\sigma(i)`.

        Sage multiplies permutations from left to right, so the map of ``s * t`` is the map of ``t``
        after that of ``s``.

        INPUT:

        - ``sigma`` -- a ``Permutation``, an element of a ``SymmetricGroup``, or the list of the
          images of 1, 2, ...

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [1, 0, 0])
            sage: u, v, w = V.basis()
            sage: cycle = tensor([V, V, V]).permutation_map(Permutation([2, 3, 1]))
            sage: cycle(tensor([u, v, w])) == tensor([w, u, v])
            True
        """
        module = self._representation
        factor, degree = tensor_powers.factor_and_degree(module)
        images = tensor_powers.parse_permutation(sigma, degree)
        back = sorted(range(1, degree + 1), key=lambda place: images[place - 1])
        apply, inverse = (
            partial(tensor_powers.permuted, factor.dimension, x) for x in (images, back)
        )
        build = partial(tensor_powers.permutation_operator, module, images)
        origin = self, "permutation_map", list(images)
        return LinearMap(self, self, apply, origin, build, inverse, commutes=True)

    def schur_functor(self, partition: Given) -> RepresentationSpace:
        r"""
        Return the module of the tensors whose symmetry is this partition.

        A single row gives the symmetric power, and a single column the exterior power. The
        dimension, the character and the summands are found without listing the basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: A = GelfandTsetlinModule('su3', dynkin_labels=[1, 1])
            sage: len(A.schur_functor([2, 1]).decomposition(A))
            3
            sage: A.schur_functor([3, 2, 1]).dimension()
            5376
        """
        return module_of(schur_functor(self._representation, partition))

    def tensor_embedding(self) -> LinearMap:
        r"""
        Return the map of a symmetric or exterior power, or a Schur functor, into the tensor power.

        In orthonormal bases it is an isometry. Otherwise a product of vectors goes to the sum of
        their tensor products in all orders, with signs in an exterior power.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [1, 0])
            sage: P = V.exterior_power(2)
            sage: P.tensor_embedding()(P.from_factors(list(V.basis())))
            xi(1 0 | 1) # xi(1 0 | 0) - xi(1 0 | 0) # xi(1 0 | 1)
        """
        found, origin = (
            tensor_powers.TensorEmbedding(self._representation),
            (self, "tensor_embedding"),
        )
        whole = module_of(found.codomain())
        return LinearMap(self, whole, found.image, origin, found.operator, commutes=True)
