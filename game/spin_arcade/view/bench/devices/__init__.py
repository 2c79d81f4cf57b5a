"""The pictures of devices."""
