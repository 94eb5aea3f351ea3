"""Qt pieces that know nothing of the editor: widgets, forms, threads and the recorder."""
