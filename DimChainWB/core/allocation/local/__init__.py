"""Improving an answer one chain at a time."""
