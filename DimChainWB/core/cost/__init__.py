"""What a tolerance costs."""
