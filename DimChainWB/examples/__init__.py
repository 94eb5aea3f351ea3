"""Models to try the workbench on. Each module's `build()` returns a new document."""
