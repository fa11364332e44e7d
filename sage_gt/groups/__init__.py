"""Group elements: their matrices, exponentials, and lifts of the Weyl group."""
