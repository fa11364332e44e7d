"""Couplings of two irreducible modules, as products of isoscalar factors along the chain."""
