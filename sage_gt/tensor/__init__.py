"""Tensor products, sums, powers and duals."""

__all__: list[str] = []
