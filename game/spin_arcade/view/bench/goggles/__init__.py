"""The needles and globes that the goggles show."""
