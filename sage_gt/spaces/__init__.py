"""Sage's free modules on ranked sets, their maps and their category."""
