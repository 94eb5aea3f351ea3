"""What the parts' drawings say: features, datums, frames and sizes."""
