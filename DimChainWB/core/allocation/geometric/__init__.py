"""Allocating frames together with sizes."""
