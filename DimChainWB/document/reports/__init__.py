"""Gathering what a report shows from a document."""
