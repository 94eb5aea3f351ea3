"""From picks and parameters to sizes, and finding them again after edits."""
