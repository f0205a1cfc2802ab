"""Pictures as files for slides and papers. Other packages use only `files.py` and `subjects.py`."""
