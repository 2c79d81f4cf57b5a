"""Drawing and sound: the theme, the bench, atoms and widgets."""
