"""Patterns, and the sets that label the bases of modules."""
