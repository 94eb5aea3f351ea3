"""The mixed-integer solver, which proves an answer or that there is none."""
