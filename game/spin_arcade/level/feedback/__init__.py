"""Telling a player why an answer or a machine missed."""
