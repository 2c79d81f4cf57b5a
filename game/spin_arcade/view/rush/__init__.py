"""The pictures of Rush. They take plain values, and know nothing of its rules."""
