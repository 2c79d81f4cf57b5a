"""The one picture and one number that make a slide's point from the back row."""
