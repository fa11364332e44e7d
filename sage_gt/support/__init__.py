"""Services for all layers: options, limits, the cache, progress, saving and type names."""
