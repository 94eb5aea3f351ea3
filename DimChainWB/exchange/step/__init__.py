"""The datums, sizes and frames that a STEP AP242 file carries."""
