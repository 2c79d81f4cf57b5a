"""Reading the numbers, kets and states that people type."""
