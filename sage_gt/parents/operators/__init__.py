"""Operators on a module, their domains, and the Mickelsson-Zhelobenko algebra."""
