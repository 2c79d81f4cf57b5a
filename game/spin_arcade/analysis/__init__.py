"""What the instruments compute. Loads no pygame."""
