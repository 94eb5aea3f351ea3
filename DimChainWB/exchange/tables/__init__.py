"""Chains as tables: CSV, .xlsx, spreadsheets and the clipboard."""
