"""The units in which sizes are read and printed."""

MILLIMETRES_IN = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "µm": 0.001, "in": 25.4}
_SCALES = {**MILLIMETRES_IN, "deg": 1.0, "": 1.0}  # angles and pure numbers are printed as they are


def scale_of(unit: str) -> float:
    """What one `unit` is in the core's own: millimetres, or degrees."""
    return _SCALES[unit]
