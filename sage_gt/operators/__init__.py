"""The survey's operators in the enveloping algebra (docs/operators.md)."""
