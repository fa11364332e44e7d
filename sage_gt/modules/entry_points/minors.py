"""Quantum minors, characteristic identities and Casimir elements."""

from __future__ import annotations

from typing import Any

from sage_gt.mixin import Mixin


class MinorMethods(Mixin):
    def quantum_minor(self, rows: Any, columns: Any, u: Any) -> Any:
        r"""
        Return the quantum minor of `E(u) = u + E` with these rows and columns, counted from 1.

        ``u`` is a number, a variable, or a function of the Cartan subalgebra, whose powers then
        stand to the right of the coefficients.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.quantum_minor([2, 3], [1, 2], 0).expand()
            -E[3,1]*h[2] + E[2,1]*E[3,2]
            sage: u = -V.cartan_operator(1)
            sage: V.quantum_minor([2, 3], [1, 2], u) == V.lowering_operator(3, 1)
            True
        """
        from sage_gt.operators.minors import Minor

        return self._operator_of(Minor(self._algebra, rows, columns, self._parameter(u)))

    def capelli_determinant(self, u: Any) -> Any:
        r"""
        Return the Capelli determinant; ``u`` is as in :meth:`quantum_minor`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: u = polygen(QQ, 'u')
            sage: V.capelli_determinant(u)(V.highest_weight_vector().f(1))
            (u^3-4*u)*xi(2 1 0 | 2 1 | 1)
        """
        from sage_gt.operators.minors import capelli_determinant

        return self._operator_of(capelli_determinant(self._algebra, self._parameter(u)))

    def tau_operator(self, i: Any, j: Any, u: Any) -> Any:
        r"""
        Return `\tau_{ij}(u)` of section 2.5, in which the larger index plays the part of `n`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.tau_operator(2, 3, -V.cartan_operator(2)) == V.raising_operator(2, 3)
            True
        """
        from sage_gt.operators.minors import tau

        return self._operator_of(tau(self._algebra, i, j, self._parameter(u)))

    def drinfeld_generator(self, name: str, m: Any, u: Any) -> Any:
        r"""
        Return `A_m(u)`, `B_m(u)` or `C_m(u)`, for the ``name`` ``'A'``, ``'B'`` or ``'C'``.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.drinfeld_generator('C', 2, 0)(V.highest_weight_vector())
            2*xi(2 1 0 | 2 0 | 2)
        """
        from sage_gt.operators.minors import drinfeld_generator

        return self._operator_of(drinfeld_generator(self._algebra, name, m, self._parameter(u)))

    def kappa_vector(self, pattern: Any) -> Any:
        r"""
        Return `\kappa_\Lambda` of Theorem 2.21, by applying the `C_m(u)` to the highest vector.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.kappa_vector([[2, 1, 0], [2, 0], [0]])
            2*xi(2 1 0 | 2 0 | 0)
        """
        from sage_gt.operators.minors import kappa_vector

        return kappa_vector(self, pattern)

    def kappa_constant(self, pattern: Any) -> Any:
        r"""
        Return the rational `N_\Lambda` with `\kappa_\Lambda = N_\Lambda \xi_\Lambda`, in any basis.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.kappa_constant([[2, 1, 0], [2, 0], [0]])
            2
        """
        from sage_gt.operators.minors import kappa_constant

        return kappa_constant(self, pattern)

    def gelfand_tsetlin_generator(self, m: Any, i: Any) -> Any:
        r"""
        Return `a_{mi}`, the coefficient of `u^{m-i}` in `A_m(u)`.

        These generate the Gelfand-Tsetlin subalgebra.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: V.gelfand_tsetlin_generator(2, 2).expand()
            h[1]*h[2] - E[2,1]*E[1,2]
        """
        from sage_gt.operators.minors import gelfand_tsetlin_generator

        return self._operator_of(gelfand_tsetlin_generator(self._algebra, m, i))

    def gelfand_tsetlin_eigenvalues(self, pattern: Any) -> Any:
        r"""
        Return the dictionary from ``(m, i)`` to the eigenvalue of `a_{mi}` on this pattern.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('gl2', [3, 0]).gelfand_tsetlin_eigenvalues([[3, 0], [1]])
            {(1, 1): 1, (2, 1): 2, (2, 2): -3}
        """
        from sage_gt.operators.minors import eigenvalues

        return eigenvalues(self, pattern)

    def pattern_from_eigenvalues(self, eigenvalues: Any) -> Any:
        r"""
        Return the pattern with these :meth:`gelfand_tsetlin_eigenvalues`.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl2', [3, 0])
            sage: V.pattern_from_eigenvalues({(1, 1): 1, (2, 1): 2, (2, 2): -3}).rows()
            [[3, 0], [1]]
        """
        from sage_gt.operators.minors import pattern_from_eigenvalues

        return pattern_from_eigenvalues(self, eigenvalues)

    def characteristic_matrix(self, k: Any = None, *, dual: bool = False) -> Any:
        r"""
        Return the matrix `E` of section 2.4, or its dual `\overline{E}`, for `gl_k`.

        By default `k = n`. The result has ``roots()`` and ``projector(r)``, and its entries are
        operators on the module.

        EXAMPLES:

        The characteristic identity::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('gl3', [2, 1, 0])
            sage: E = V.characteristic_matrix()
            sage: (E - 4) * (E - 2) * E == 0
            True
        """
        from sage_gt.operators.characteristic import characteristic_matrix

        return characteristic_matrix(self, k, dual)

    def casimir_operator(self, k: Any = None, *, so: Any = None, degree: Any = 2) -> Any:
        r"""
        Return the Casimir element of the algebra, or of a subalgebra of one of its chains.

        It is `\sum E_{ij} E_{ji}` for `gl_n`, and half of `\sum F_{ij} F_{ji}` in types B, C, D.

        INPUT:

        - ``k``, ``so`` -- the subalgebra, as in :meth:`extremal_projector`
        - ``degree`` -- in type A, any `d`, for the trace of `E^d`; for `sl_n` itself `E` is first
          made traceless

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: V = GelfandTsetlinModule('so3', [3/2])
            sage: V.casimir_operator() == 3/2 * 5/2
            True
        """
        from sage_gt.operators.characteristic_entries import casimir_of

        return self._operator_of(casimir_of(self._algebra, k, so, degree))

    def casimir_eigenvalue(self, degree: Any = 2) -> Any:
        r"""
        Return the number by which :meth:`casimir_operator` acts.

        In degree 2 it is `(\lambda, \lambda + 2\rho)`, with the ambient coordinates orthonormal.

        EXAMPLES::

            sage: from sage_gt import GelfandTsetlinModule
            sage: GelfandTsetlinModule('sl3', [2, 1, 0]).casimir_eigenvalue()
            6
        """
        from sage_gt.operators.characteristic_entries import casimir_eigenvalue

        return casimir_eigenvalue(self._weight, degree)
