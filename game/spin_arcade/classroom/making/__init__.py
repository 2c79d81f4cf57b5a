"""Making a level out of a bench: the draft, the level that it stands for, and its checks."""
