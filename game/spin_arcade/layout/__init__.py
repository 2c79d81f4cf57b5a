"""Where devices stand and how wires run between them, in grid cells."""
