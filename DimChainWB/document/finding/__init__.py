"""Finding the loop of a gap through the parts of an assembly."""
