"""The scripts that all drawings of a graph share."""

from pathlib import Path
from typing import NamedTuple

ASSETS = Path(__file__).parent
_PAINTING = ("canvas.js", "marks.js", "callouts.js", "scene.js")


class Component(NamedTuple):
    """The files of a widget, which hold none of the user's words."""

    markup: str
    style: str
    code: str


def painting_code(*scripts: Path) -> str:
    """The shared scripts, followed by these."""
    paths = [*(ASSETS / name for name in _PAINTING), *scripts]
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def read_component(folder: Path, *scripts: str) -> Component:
    """The markup and the style sheet are named after the folder."""
    markup, style = (
        (folder / f"{folder.name}.{kind}").read_text(encoding="utf-8") for kind in ("html", "css")
    )
    return Component(markup, style, painting_code(*(folder / name for name in scripts)))
