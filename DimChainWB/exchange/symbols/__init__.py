"""Feature control frames and datum symbols as plain strokes, so that they need no font."""
