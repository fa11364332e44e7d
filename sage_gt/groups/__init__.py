"""Group elements."""

__all__: list[str] = []
