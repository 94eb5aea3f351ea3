"""What the editor adds for chains that count frames, or are in 3D."""
