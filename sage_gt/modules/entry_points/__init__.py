"""
A module's methods for the topics that are built on modules, one class for each topic.

These are the only imports that point upward. Each is made inside a method, which does no more
than document the call and pass it on.
"""
