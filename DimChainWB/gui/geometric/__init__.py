"""The dialogs for datums, frames and sizes."""
