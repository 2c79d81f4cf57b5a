"""The characters of the campaign, and what they say."""
