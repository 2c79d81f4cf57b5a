"""The bench and its exact quantum mechanics. Needs numpy alone."""
