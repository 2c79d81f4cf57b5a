"""The unattended exhibit."""
