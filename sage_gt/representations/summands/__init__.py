"""Irreducible summands, under the algebra and under the next one of a chain."""
