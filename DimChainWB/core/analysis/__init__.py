"""What given tolerances do to the closing link."""
