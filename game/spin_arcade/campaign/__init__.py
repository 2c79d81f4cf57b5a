"""The chapters, and what each player has won in them."""
