"""Rigid parts in 3D under small displacements, as linear programmes."""
