"""Plots and diagrams for the instruments."""
