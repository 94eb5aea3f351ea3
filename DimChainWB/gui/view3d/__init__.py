"""The 3D view: the camera, clicks on the model, and what is drawn over it."""
