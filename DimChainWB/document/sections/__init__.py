"""Sections through a gap: where to cut, and what the cut shows. Nothing here changes a document."""
