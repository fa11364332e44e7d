"""Infinite-dimensional and deformed modules."""
