"""Homework inside a learning platform, by SCORM 1.2: the package, and what the game tells the platform."""
