"""What a Bell game looks like, in a level and in the exhibit alike."""
