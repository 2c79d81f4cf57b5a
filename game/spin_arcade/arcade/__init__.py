"""The rules of the arcade games: Rush and Bomb squad."""
