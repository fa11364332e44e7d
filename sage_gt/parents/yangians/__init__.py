"""Modules of the Yangian and of the twisted Yangians."""
