"""Frames counted along one direction."""
