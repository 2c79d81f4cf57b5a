"""Counters that have a goal to meet: their jars, their words and the characters beside them."""
