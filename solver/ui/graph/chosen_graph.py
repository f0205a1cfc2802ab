"""The graph that a visitor has chosen: a sample, a generated graph, a file or a drawing."""

from __future__ import annotations

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from solver.errors import InputError
from solver.formats.samples import SAMPLES
from solver.formats.spec import GraphSpec, Upload
from solver.graphs.editing import History, Sketch
from solver.graphs.graph import Graph
from solver.search.result import read_run
from solver.search.run_file import is_run_file
from solver.ui.graph.option_names import in_app_words
from solver.ui.graph.reading import Reading
from solver.ui.server.quotas import within_quotas
from solver.views.board.page import sketch_of
from solver.views.drawing.limits import SMALL_LIMITS, is_small

NO_FILE = "No file is chosen yet. Upload one in the sidebar, or paste its text."
NOTHING_DRAWN = "Nothing is drawn yet. Draw a graph on the Graph page."


class ChosenGraph(ABC):
    def __init__(self, first_sample: Graph) -> None:
        self.choice = GraphSpec()  # what the sidebar shows
        self.graph = first_sample
        # Settings that come with the graph, offered as switches.
        self.suggested = suggested_settings(self.choice)
        self._is_edited = False
        self.upload_attributes: tuple[str, ...] = ()
        self.dropped_files: tuple[Upload, ...] = ()  # as the uploader lists them
        self._accepted: GraphSpec | None = None
        self._load_error: str | None = None
        self._reading = Reading()
        self._history = History()
        self._loaded_choice, self._loading = self.choice, threading.Lock()
        # What `graph` was loaded from. A later choice may have failed, or be unfinished.
        self.graph_spec = self.choice

    @property
    def graph_refusal(self) -> str | None:
        """Why the sidebar's choice gives no graph. `graph` is then an earlier one."""
        self.load_graph()
        if self.graph_spec == self.choice:
            return None
        return self._load_error or (NOTHING_DRAWN if self.choice.is_blank else NO_FILE)

    @property
    def reading(self) -> Reading | None:
        """What is known of the chosen file, even if it was refused. A run file is not read anew."""
        file = self.choice.content
        if file is None or is_run_file(file.data):
            return None
        if self.graph_spec == self.choice:
            return Reading.of(self.choice, self.graph)
        return self._reading if self._reading.is_of(self.choice) else Reading()

    @property
    def has_open_guess(self) -> bool:
        """Whether the chosen file was read with a warning that the user has not accepted."""
        is_loaded = self.graph_spec == self.choice
        return is_loaded and bool(self.graph.warnings) and self._accepted != self.choice

    def accept_reading(self) -> None:
        self._accepted = self.choice

    def choose_graph(self, **changes: Any) -> None:
        """Loading is left to `load_graph`, so that the page can show that it is busy."""
        self.choice, self._is_edited = replace(self.choice, **changes), True

    def choose_read_options(self, **changes: Any) -> None:
        self.choice = self.choice.with_options(**changes)

    def load_graph(self) -> None:
        """Load the chosen graph, if the choice has changed. See `graph_refusal` for a failure."""
        # Streamlit starts a rerun while the script before it may still be loading an older choice.
        with self._loading:
            if self.choice != self._loaded_choice:
                self._load(self.choice)

    def _load(self, choice: GraphSpec) -> None:
        self._load_error = None
        try:
            graph = _graph_of(choice)
        except InputError as error:
            graph, self._reading = None, self._reading.refused(choice, error)
            self._load_error = in_app_words(error.message)
        is_redrawn = choice.kind == self.graph_spec.kind == "drawing"
        self._loaded_choice = choice
        if graph is None:
            return
        self.graph_spec = choice
        if choice.kind == "file":
            self.upload_attributes = tuple(graph.attribute_names)
            self._reading = Reading.of(choice, graph)
        suggested = suggested_settings(choice)
        # An edit to the drawing leaves "Start from" as the user set it, unless it edits the start.
        if suggested != self.suggested or (graph is not self.graph and not is_redrawn):
            self._use_suggested(suggested)
        self.graph, self.suggested = graph, suggested

    @abstractmethod
    def _use_suggested(self, settings: dict[str, Any]) -> None:
        """Apply the settings that come with a newly loaded graph."""

    def _take_over_graph(self, graph: Graph, choice: GraphSpec) -> None:
        """Use a graph that is loaded already. The caller holds `_loading`."""
        if self.choice.sketch.labels and self.choice.sketch != choice.sketch:
            self._history = self._history.keeping(self.choice.sketch)
        self.choice = self._loaded_choice = self.graph_spec = choice
        self.graph, self.suggested = graph, suggested_settings(choice)
        self._load_error, self._is_edited = None, False

    def sketch(self) -> Sketch | None:
        """What the board shows: the drawing, or a copy of any other graph that is small enough."""
        drawn = self.choice.sketch
        if self.choice.kind == "drawing" or (drawn.labels and self.graph is drawn.graph()):
            return drawn
        if not is_small(self.graph):
            return None
        return sketch_of(self.graph, self.suggested.get("start") or ())

    def edit(self, change: Callable[[Sketch], Sketch]) -> None:
        """Make the changed graph the drawing. A refusal raises InputError and changes nothing."""
        before = self.sketch()
        after = None if before is None else change(before)
        if before is None or after is None or (after.labels and not is_small(after.graph())):
            raise InputError(f"The board takes at most {SMALL_LIMITS}.")
        if after == before:
            return
        # Editing another graph takes the place of the drawing, which Undo can bring back.
        if self.choice.sketch.labels and self.choice.sketch != before:
            self._history = self._history.keeping(self.choice.sketch)
        self._history = self._history.keeping(before)
        self.choose_graph(kind="drawing", sketch=after)

    @property
    def can_undo(self) -> bool:
        return self.choice.kind == "drawing" and bool(self._history.past)

    def undo(self) -> None:
        if self.can_undo:
            self._history, sketch = self._history.undone()
            self.choose_graph(sketch=sketch)


@within_quotas()
def _graph_of(spec: GraphSpec) -> Graph | None:
    """None while there is nothing to read and nothing drawn. The upload may be a run file."""
    file = spec.content
    if spec.is_blank or (spec.kind == "file" and file is None):
        return None
    return read_run(file.data).graph if file and is_run_file(file.data) else spec.load()


def suggested_settings(spec: GraphSpec) -> dict[str, Any]:
    if spec.kind == "sample":
        return {"start": SAMPLES[spec.sample].start, "steps": SAMPLES[spec.sample].steps}
    start = spec.sketch.start_labels if spec.kind == "drawing" else ()
    return {"start": start or None, "steps": None}
