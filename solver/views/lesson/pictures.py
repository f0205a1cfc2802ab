"""The lesson's players and framed pages, as every front end shows them."""

from solver.caching import locked_cache
from solver.languages import Catalogue
from solver.lesson import studies
from solver.lesson.examples import search
from solver.lesson.figures import BmsPicture, Builder, GridView, Playable
from solver.views.lesson.bms import bms_html
from solver.views.lesson.builder import builder_html
from solver.views.lesson.tours import tours_html
from solver.views.player import Player
from solver.views.sliders.page import Sliders


@locked_cache
def player_of(figure: Playable, say: Catalogue) -> Player:
    traces = (search(each) if isinstance(each, str) else each for each in figure.searches)
    return Player(
        *traces,
        predict=figure.predict,
        compact=True,
        language=say.language,
        point_step=figure.point_step,
    )


@locked_cache
def sliders_of(figure: GridView, say: Catalogue) -> Sliders:
    opening = {"L": figure.L, "k": figure.k, "cutoff": studies.STEPS}
    opening |= {} if figure.search is None else {"search": figure.search}
    titles = {name: say(f"lesson.{kind}") for kind, name in studies.BMS_GRAPHS.items()}
    return Sliders(figure.grid(), say, figure.panels, opening, titles)


@locked_cache
def page_of(figure: Builder | BmsPicture, say: Catalogue) -> str:
    """A whole HTML page that needs no network, for a frame."""
    if isinstance(figure, BmsPicture):
        return tours_html(say) if figure.shows == "tours" else bms_html(say)
    return builder_html(figure.graph(), say, figure.shows_moves)
