"""Tells a user whose pygame-ce has been overwritten, or half removed, how to get it back."""

import sys


def pygame_problem() -> str:
    """What is wrong with the installed pygame and how to mend it; empty if nothing is."""
    try:
        import pygame
    except ImportError as error:
        cause = f"pygame-ce cannot be loaded: {error}."
    else:
        if getattr(pygame, "IS_CE", False):
            return ""
        if hasattr(pygame, "init"):
            cause = "The older pygame is installed where pygame-ce should be. The two share one folder."
        else:
            cause = "Part of pygame-ce is missing, as happens when the older pygame is uninstalled."
    if getattr(sys, "frozen", False):
        return f"{cause} Copy the whole spin-arcade folder again."
    return (
        f"{cause}\nRun these two commands with the Python at {sys.executable}:\n"
        "  python -m pip uninstall --yes pygame\n"
        "  python -m pip install --force-reinstall pygame-ce"
    )
