"""The rules of Rush, the arcade game."""
