"""Playing a level by its rules: the attempt, what it hides, and what is kept of it."""
