"""Gaps and loops in an assembly whose parts may float, on a plain model of its faces."""
