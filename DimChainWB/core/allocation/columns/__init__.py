"""Linked chains split into single ones, whose cheapest answers bound and build the whole."""
