"""Matrix elements, as plain functions of neighbouring rows."""
