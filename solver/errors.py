"""The one exception that bad input raises."""


class InputError(ValueError):
    """A file, graph or setting cannot be used. The message names the cause, for the user."""
