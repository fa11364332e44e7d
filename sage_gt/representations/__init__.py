"""Modules as plain records, and the interfaces through which the topics use them."""
