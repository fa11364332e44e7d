"""Crystals and tableaux."""
