"""Anti-aliased shapes in pixels, and the cache that keeps them."""
