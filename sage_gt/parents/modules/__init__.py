"""Modules of the Lie algebras, with one class of methods for each topic."""
