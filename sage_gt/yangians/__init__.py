"""Yangians, twisted Yangians and multiplicity spaces."""

__all__: list[str] = []
