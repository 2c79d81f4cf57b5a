"""The campaign's map, with its players and its rule book."""
