"""The screens of Rush, the arcade game."""
