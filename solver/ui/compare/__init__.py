"""The Compare page: an experiment's settings, its progress, and what it found."""
