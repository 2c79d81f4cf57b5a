"""The text console, in which experiments are done as a dialog."""
