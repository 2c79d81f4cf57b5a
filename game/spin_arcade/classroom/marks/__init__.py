"""Students' reports, and the gradebook that is made from them."""
