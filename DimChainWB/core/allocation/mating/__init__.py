"""Shafts in bores: finding the pairs, and giving them the fits that a designer would."""
