"""The survey's operators in the enveloping algebra."""

__all__: list[str] = []
