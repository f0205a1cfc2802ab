"""Lets objects of the lower layers show themselves in Jupyter without importing the views."""

from collections.abc import Callable
from typing import ClassVar


class Displayable:
    """`solver/__init__.py` registers the function that draws them all."""

    render_html: ClassVar[Callable[[object], str]]

    def _repr_html_(self) -> str:
        return Displayable.render_html(self)
