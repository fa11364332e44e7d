"""Sparse linear algebra: entries, operators, columns and numbered bases."""
