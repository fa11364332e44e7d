"""Submodules and quotients."""
