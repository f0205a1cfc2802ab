"""The tour's selectors, and its gestures, which are the same in every engine."""

import os
import time
from pathlib import Path
from typing import NamedTuple

import solver
from tests.browser.driving import IS_SETTLED, NOTE_REQUESTS, PATIENCE_SECONDS

PROBE = Path(__file__).with_name("probe.js").read_text(encoding="utf-8")


class Target(NamedTuple):
    """The first shown match, in any shadow root or frame, whose label or text contains `text`."""

    selector: str
    text: str = ""

    def saying(self, text):
        return self._replace(text=text)


class App:
    link = Target("[data-testid=stTopNavLink]")
    button = Target(".stButton button")
    headline = Target(".headline")
    heading = Target(".heading")
    view = Target("[class*=st-key-view--] button")
    chart = Target(".js-plotly-plot .nsewdrag")
    timeline = Target(".st-key-timeline .nsewdrag")
    step_heading = Target(".st-key-step_heading")
    lesson_title = Target(".st-key-lesson h3")
    parts = Target(".st-key-parts button")
    menu_item = Target("[role=menuitem]")
    section = Target(".st-key-section")
    choice = Target("[data-testid=stButtonGroup] button")
    option = Target("[role=radiogroup] label")
    switch = Target(".st-key-switches label")
    verdict = Target(".verdict")
    heat_cell = Target(".sliders .cells td")
    help = Target("[data-testid=stSidebar] [data-testid=stTooltipIcon] button")
    help_text = Target("[data-testid=stTooltipContent]")
    close_sidebar = Target("[data-testid=stSidebarCollapseButton] button")
    open_sidebar = Target("[data-testid=stExpandSidebarButton]")
    placeholder = Target("[data-testid=stSkeleton]")
    exception = Target("[data-testid=stException]")


class Player:
    root = Target(".player")
    forward = Target(".player .forward")
    back = Target(".player .back")
    details = Target(".player .more")
    end = Target(".player .end")
    play = Target(".player .play")
    next_best = Target(".player .improve")
    compared = Target(".player.pair")
    algorithm = Target(".player .who")
    slider = Target(".player .scrub")
    full_screen = Target(".player .full")
    enlarged = Target(".player.enlarged")
    title = Target(".player .title")
    note = Target(".player .note")
    picture = Target(".player .picture")
    chart = Target(".player .chart")
    # Not controls, but nothing may lie over them either.
    areas = ".player :is(.picture, .chart, .legend, .notice, .rows, .landscape, .reasons)"


class Board:
    blank = Target(".board .blank")
    undo = Target(".board .undo")
    pick = Target(".board .pick")
    picking = Target(".board .pick[aria-pressed=true]")
    remove = Target(".board .remove")
    weight = Target(".board .weight")
    space = Target(".board canvas")
    vertex = Target(".board .surface button")
    says = Target(".board .says")


class Builder:
    vertex = Target("#graph button")
    clique = Target("#clique")
    clear = Target("#clear")


class Drawing:
    drawn = Target("#graph[data-drawn]")
    hint = Target("#hint")
    tooltip = Target("#tooltip")


class Map:
    visits = Target("#visits input")
    to_clique = Target("#to-clique")
    zoomed = Target("#map.zoomed")


class Tourist:
    """Waits for states and never for a time, so a busy machine only makes it slower."""

    def __init__(self, tab, name):
        self.tab, self.name = tab, name

    def open(self, url):
        self.tab.open(url)
        self.is_in_app = url.startswith("http")
        self.tab.execute(PROBE + NOTE_REQUESTS)

    def until(self, body, *arguments, accept=bool):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not accept(answer := self.tab.execute(body, *arguments)):
            assert time.monotonic() < deadline, f"{body} {arguments} still gives {answer}"
            time.sleep(0.1)
        return answer

    def settle(self):
        if self.is_in_app:
            self.until(f"return Boolean(({IS_SETTLED})())")
            self.miss(App.placeholder)

    def see(self, target):
        """Wait for the target, and return its text."""
        return self.until("return probe.matching(...arguments).map(probe.nameOf)", *target)[0]

    def miss(self, target):
        self.until("return !probe.matching(...arguments).length", *target)

    def aim(self, target, at=(0.5, 0.5)):
        """A point of the target that is bare, and has stopped moving."""
        answers = [None]

        def is_steady(answer):
            answers.append(answer)
            return isinstance(answer, list) and answer == answers[-2]

        self.settle()
        return self.until("return probe.aim(...arguments)", *target, list(at), accept=is_steady)

    def click(self, target, at=(0.5, 0.5)):
        self.tab.click(*self.aim(target, at))

    def vertex_in_player(self, name):
        """Where the vertex is, as shares of the picture."""
        body = """const [canvas] = probe.matching(arguments[0], "");
            const { x, y } = canvas.spots.find((spot) => spot.name === arguments[1]);
            return [x / canvas.clientWidth, y / canvas.clientHeight];"""
        return self.tab.execute(body, Player.picture.selector, name)

    def show_final_weights(self):
        """On Compare, run a short experiment and open its chart of dots."""
        self.click(App.option.saying("What does L do?"))
        self.see(App.verdict.saying("Guess"))
        self.click(App.button.saying("Run"))
        self.see(App.verdict.saying("Use L"))
        self.miss(App.heading.saying("running"))
        self.click(App.choice.saying("Final weights"))

    def covered(self):
        return self.tab.execute("return probe.covered(arguments[0], 'body')", Player.areas)

    def check(self, stop, within="body"):
        """Nothing is covered or has failed. TOUR_SCREENSHOTS names a folder for a picture."""
        self.settle()
        try:
            body = "return probe.covered(...arguments)"
            self.until(body, Player.areas, within, accept=lambda covered: covered == [])
        finally:
            if folder := os.environ.get("TOUR_SCREENSHOTS"):
                time.sleep(1)  # WebKit shows a canvas some frames after it is painted
                Path(folder).mkdir(parents=True, exist_ok=True)
                Path(folder, f"{self.name}-{stop}.png").write_bytes(self.tab.screenshot())
        self.miss(App.exception)
        assert self.tab.execute("return probe.errors") == []


def save_player(folder, **options):
    """The address of an exported player of LSCC on the trap."""
    graph = solver.sample("trap")
    result = solver.solve(graph, "lscc", start=[2, 4, 5], L=40, rounds=1)
    solver.show.player(result, **options).save(folder / "player.html")
    return (folder / "player.html").as_uri()
