"""Geometric tolerances."""
