"""The pictures and sentences of one run."""
