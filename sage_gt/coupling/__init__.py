"""Clebsch-Gordan and Wigner coefficients, and the invariant pairing."""
