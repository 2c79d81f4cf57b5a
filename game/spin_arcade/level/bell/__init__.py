"""Bell games: their rules, the step of a level that plays one, and the proof of their limits."""
