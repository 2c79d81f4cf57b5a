"""The totals of votes, from what a clicker system exports or a lecturer types."""
