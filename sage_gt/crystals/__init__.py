"""Crystals and tableaux."""

from sage_gt.crystals import report  # noqa: F401  (it registers a reader)
