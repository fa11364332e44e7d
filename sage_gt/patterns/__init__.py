"""Branching rules, and the enumeration, counting and ranking of patterns."""
