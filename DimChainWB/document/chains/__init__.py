"""Reading chains from the model: their loop, the core's values and the verdict."""
