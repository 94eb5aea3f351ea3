"""Importing a STEP file: its shapes, and its tolerances on their faces."""
