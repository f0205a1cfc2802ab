"""Lets the public classes offer methods whose work is done in later layers."""

from collections.abc import Callable
from typing import Any, ClassVar


class Hooks:
    """`solver/__init__.py` registers these functions."""

    as_graph: ClassVar[Callable[[Any, str], Any]]
    render_html: ClassVar[Callable[[object], str]]


class Displayable:
    """An object that shows itself as a card in Jupyter."""

    def _repr_html_(self) -> str:
        return Hooks.render_html(self)
