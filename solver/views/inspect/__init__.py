"""The pictures, tables and sentences of the Inspect page."""
