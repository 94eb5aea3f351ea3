"""Writing fits to the links, the labels, the parts and the drawings."""
