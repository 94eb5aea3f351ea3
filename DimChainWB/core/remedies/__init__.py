"""Closing a chain at assembly, when interchangeable parts would cost too much."""
