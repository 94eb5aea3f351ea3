"""The datums, frames and sizes that are saved with a part: its marks."""
