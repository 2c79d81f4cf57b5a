"""The story: its map, its levels with the rival, and the scenes between them."""
