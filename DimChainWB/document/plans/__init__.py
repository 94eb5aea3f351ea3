"""Process plans as document objects."""
