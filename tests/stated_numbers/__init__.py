"""Checks the numbers in the built-in texts against the benches. `claims.txt` says how to add one."""
