"""What a teacher makes, hands out and marks."""
