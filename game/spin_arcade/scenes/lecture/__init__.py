"""The lecture hall: a deck of benches, driven by a clicker."""
