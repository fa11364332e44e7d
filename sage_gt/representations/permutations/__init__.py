"""The symmetric group on a tensor power."""
