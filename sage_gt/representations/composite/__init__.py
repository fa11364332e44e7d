"""Tensor products, direct sums and powers."""
