"""Key presses, the focus, and what a screen reader is told."""
