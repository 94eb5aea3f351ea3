"""Datums, frames and their sizes, drawn on the model and on TechDraw views."""
