"""The deck maker."""
