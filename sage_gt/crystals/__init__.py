"""Crystals and tableaux."""

__all__: list[str] = []
