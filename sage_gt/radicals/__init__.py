"""Exact square roots of rationals, kept out of the user's ring until the end."""
