"""Subalgebras, and modules restricted to them."""
