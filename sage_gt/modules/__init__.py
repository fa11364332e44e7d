"""Sage parents and elements: the modules, their vectors, category and coercions."""
