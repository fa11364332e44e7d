"""Numbers and rings: exact square roots, joining rings, and floats."""
