"""Playing one level, for the campaign and for the level maker's trial."""
