"""What users hold. A method here reads its arguments, calls a topic and wraps the result."""
