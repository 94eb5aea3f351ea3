"""Fits drawn on the model as dimensions, in a form that FreeCAD shows without the add-on."""
