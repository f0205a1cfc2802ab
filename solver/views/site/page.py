"""The whole lesson as one HTML file, so that it works wherever that file is put."""

from collections.abc import Sequence
from pathlib import Path

from plotly.offline import get_plotlyjs

from solver.errors import InputError
from solver.files import check_writable, read_errors_named, written_whole
from solver.languages import Catalogue
from solver.lesson.prose import FIRST_PART_WITH_CARD, Part, read_card, read_parts
from solver.views.assets import link
from solver.views.site.blocks import TEMPLATES, BlockRenderer, code_style

HERE = Path(__file__).parent
# By this line a later run knows that it may replace the file.
SIGNATURE = '<meta name="generator" content="cliquelab lesson">'
_SIGNED_WITHIN_BYTES = 1000


def site_html(say: Catalogue, more_parts: Sequence[Part] = ()) -> str:
    return TEMPLATES.get_template("site.html").render(
        say=say,
        signature=SIGNATURE,
        parts=[*read_parts(say), *more_parts],
        card=read_card(say),
        first_part_with_card=FIRST_PART_WITH_CARD,
        render=BlockRenderer(say),
        style=(HERE / "site.css").read_text(encoding="utf-8") + code_style(),
        code=link(HERE / "site.js"),
        plotly=get_plotlyjs(),
    )


def prepare_index(folder: Path) -> Path:
    """Make the folder, and give the path of its index.html once that is safe to write."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = "a file has that name" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"Cannot make the folder {folder}: {cause}.") from None
    index = folder / "index.html"
    check_writable(index, "the lesson")
    if index.exists() and not _is_signed(index):
        raise InputError(
            f"{index} was not written by cliquelab lesson, so it is left as it is. "
            f"Choose another folder, such as {folder / 'lesson'}."
        )
    return index


def write_site(index: Path, say: Catalogue, more_parts: Sequence[Part] = ()) -> None:
    page = site_html(say, more_parts)
    with written_whole(index, "the lesson") as file:
        file.write(page)


def _is_signed(path: Path) -> bool:
    if not path.is_file():
        return False
    with read_errors_named(path), path.open("rb") as file:
        return SIGNATURE.encode() in file.read(_SIGNED_WITHIN_BYTES)
