"""The units in which sizes are read and printed."""

MILLIMETRES_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "µm": 0.001, "in": 25.4}
# Angles and pure numbers are printed as they are.
_SCALES = {**MILLIMETRES_IN, "thou": 0.0254, "deg": 1.0, "": 1.0}


def scale_of(unit: str) -> float:
    """What one `unit` is in the core's own: millimetres, or degrees."""
    return _SCALES[unit]
