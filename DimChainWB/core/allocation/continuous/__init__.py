"""Allocation without ISO classes."""
