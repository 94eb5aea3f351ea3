"""The least and the greatest value of a formula over its links' zones."""
