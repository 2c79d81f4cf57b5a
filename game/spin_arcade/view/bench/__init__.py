"""The picture of a bench. It draws what the simulation reports and decides nothing."""
