"""Fits on TechDraw pages."""
