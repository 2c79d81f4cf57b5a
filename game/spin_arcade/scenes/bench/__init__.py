"""A bench that the player can run and edit: the part that the lab, levels and lectures share."""
