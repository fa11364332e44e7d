"""The action, the model and the frame of a Gelfand-Tsetlin basis."""
