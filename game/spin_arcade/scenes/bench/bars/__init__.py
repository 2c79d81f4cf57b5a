"""The bars, boards and drawers around a bench."""
