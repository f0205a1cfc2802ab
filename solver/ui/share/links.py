"""A link's `run=` value: its version, a dot, and JSON packed by zlib into URL-safe base64.

Every value is spelled out, so that no change of a default can change an old link. Readers ignore
keys that they do not know.
"""

from __future__ import annotations

import base64
import re
import zlib
from dataclasses import asdict, dataclass, replace
from typing import Any

from solver.algorithms import titles_with
from solver.algorithms.family import FAMILY
from solver.errors import InputError
from solver.experiments.experiment_file import plan_from
from solver.experiments.plan import Plan
from solver.experiments.presets import PRESETS
from solver.formats.spec import ENTRY_OPTIONS, GraphSpec
from solver.graphs.editing import Sketch
from solver.graphs.generators import GENERATORS
from solver.graphs.graph import Graph
from solver.search import stored
from solver.search.parameters import Parameters
from solver.search.result import Result
from solver.search.stored import count, field, items
from solver.text import excerpt
from solver.ui.server.quotas import within_quotas
from solver.views.board.page import sketch_of
from solver.views.drawing.limits import SMALL_LIMITS, SMALL_VERTICES, is_small

VERSION = 1
OWN = "own"  # the question of an experiment that is no preset
_MOST_GRAPHS = 50
# Common web servers take 8 kB for the whole request line.
LONGEST_LINK = 7000
_MOST_UNPACKED = 100_000
_TOO_LARGE = (
    f"A link holds a graph of your own up to {SMALL_LIMITS}. "
    "For this one, save the run or the results, and send the file."
)


@dataclass(frozen=True)
class Rerun:
    """How to make a run again without a clock, and what it must find."""

    parameters: Parameters
    rounds: int
    steps: int | None  # None if every round ran to its end
    best: tuple[int, ...]  # C*, as vertex indices

    @classmethod
    def of(cls, result: Result, parameters: Parameters) -> Rerun:
        cuts, steps = dict(result.cut_rounds), None
        if (last := cuts.pop(result.rounds, None)) is not None:
            # One thread completes the rounds that several left open. And a budget that ends
            # with a round does not begin the next, so that takes one step more.
            steps = result.steps + sum(parameters.L - made for made in cuts.values()) + (last == 0)
        return cls(parameters, result.rounds, steps, result.members)

    def within(self, cutoff: float) -> Parameters:
        budget: dict[str, Any] = {"rounds": self.rounds, "steps": self.steps, "cutoff": cutoff}
        return replace(self.parameters, **budget, target=None, threads=1)


@dataclass(frozen=True)
class Place:
    """The view and the step that a link or a run file opens at."""

    view: str
    round: int
    step: int
    span: int
    rival: str | None


@dataclass(frozen=True)
class Prepared:
    """An experiment on Compare: a preset's key, or `OWN` with a plan and graphs."""

    question: str
    is_started: bool  # whether opening the link runs it
    plan: Plan | None = None  # its seeds are 1 to N
    graphs: tuple[tuple[GraphSpec, Graph], ...] = ()
    uses_loaded: bool = False  # whether it also runs on the link's own graph


@dataclass(frozen=True)
class Link:
    """What a link holds. A graph that has not been searched has no run or place."""

    spec: GraphSpec
    graph: Graph
    settings: Parameters  # the sidebar's, which may have changed since the run
    run: Rerun | None = None
    place: Place | None = None
    experiment: Prepared | None = None


def pack(link: Link) -> str:
    entry = {
        "graph": graph_entry(link.spec, link.graph),
        "settings": stored.parameters_entry(link.settings, link.graph),
    }
    if link.run and link.place:
        parameters = stored.parameters_entry(link.run.parameters, link.graph)
        entry |= {"run": vars(link.run) | {"parameters": parameters}, "place": asdict(link.place)}
    if link.experiment:
        entry["experiment"] = _experiment_entry(link.experiment)
    packed = base64.urlsafe_b64encode(zlib.compress(stored.json_bytes(entry), 9))
    if len(packed) > LONGEST_LINK:
        raise InputError(_TOO_LARGE)
    return f"{VERSION}.{packed.decode().rstrip('=')}"


def unpack(text: str) -> Link:
    version = re.match(r"([1-9][0-9]{0,5})\.", text)
    if version and int(version[1]) > VERSION:
        raise stored.too_new("This link", int(version[1]), VERSION)
    data = _inflated(text[version.end() :]) if version else None
    if data is None:
        raise InputError("This link is damaged or cut off. Ask for it again, and copy all of it.")
    try:
        entry = stored.json_object(data)
        link = _read_link(entry)
        if "experiment" in entry:
            return replace(link, experiment=_read_experiment(field(entry, "experiment", dict)))
        return link
    except InputError as error:
        raise InputError(f"This link cannot be opened. {error}") from None


def _inflated(text: str) -> bytes | None:
    if len(text) > LONGEST_LINK:
        return None
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(base64.urlsafe_b64decode(text + "=="), _MOST_UNPACKED)
    except (ValueError, zlib.error):
        return None
    return data if stream.eof else None


def _experiment_entry(prepared: Prepared) -> dict[str, Any]:
    entry: dict[str, Any] = {"question": prepared.question, "started": prepared.is_started}
    if prepared.plan:
        entry["plan"] = prepared.plan.entry() | {"seeds": len(prepared.plan.seeds)}
        entry["graphs"] = [graph_entry(*each) for each in prepared.graphs]
        entry["loaded"] = prepared.uses_loaded
    return entry


def _read_experiment(entry: dict[str, Any]) -> Prepared:
    question, is_started = field(entry, "question", str), field(entry, "started", bool)
    if question in PRESETS:
        return Prepared(question, is_started)
    if question != OWN:
        raise InputError(f"This Clique Lab has no question {excerpt(question)}.")
    settings, graphs = field(entry, "plan", dict), items(entry, "graphs", dict)
    count(settings, "seeds", 1)
    if unknown := set(items(settings, "algorithms", str)) - titles_with(*FAMILY).keys():
        raise InputError(f"Compare has no algorithm {excerpt(min(unknown))}.")
    if len(graphs) > _MOST_GRAPHS:
        raise InputError(f"It has more than {_MOST_GRAPHS} graphs.")
    plan, uses_loaded = plan_from(settings), field(entry, "loaded", bool)
    return Prepared(OWN, is_started, plan, tuple(map(read_graph, graphs)), uses_loaded)


def graph_entry(spec: GraphSpec, graph: Graph) -> dict[str, Any]:
    """A graph as a link holds it. One that is too large for that raises InputError."""
    if spec.kind == "generator":
        defaults = {each.name: each.default for each in GENERATORS[spec.generator].settings}
        spec = replace(spec, settings={**defaults, **spec.settings})
    if spec.kind in ("sample", "generator"):
        return spec.entry() | {"fingerprint": graph.fingerprint}
    if not is_small(graph):
        raise InputError(_TOO_LARGE)
    sketch = spec.sketch if spec.kind == "drawing" else sketch_of(graph, ())
    drawing = {
        "name": graph.name,
        "labels": sketch.labels,
        "weights": sketch.weights,
        "ends": [end for edge in sketch.edges for end in edge],
        "positions": sketch.positions,
        **stored.warnings_entry(sketch.warnings),
    }
    return {"drawing": drawing, "fingerprint": sketch.graph().fingerprint}


def _read_link(entry: dict[str, Any]) -> Link:
    spec, graph = read_graph(field(entry, "graph", dict))
    settings = stored.read_parameters(field(entry, "settings", dict), graph)
    if spec.kind == "drawing":
        start = tuple(sorted(map(graph.index_of, settings.start or ())))
        spec = replace(spec, sketch=replace(spec.sketch, start=start))
    if "run" not in entry:
        return Link(spec, graph, settings)
    run, place = field(entry, "run", dict), field(entry, "place", dict)
    rerun = Rerun(
        stored.read_parameters(field(run, "parameters", dict), graph),
        count(run, "rounds", 1),
        None if field(run, "steps") is None else count(run, "steps", 1),
        stored.vertices(run, "best", graph.n),
    )
    return Link(spec, graph, settings, rerun, read_place(place, rerun.rounds, rerun.parameters.L))


def read_place(entry: dict[str, Any], rounds: int, L: int) -> Place:
    return Place(
        field(entry, "view", str),
        count(entry, "round", 1, rounds),
        count(entry, "step", 0, L),
        count(entry, "span", 1),
        field(entry, "rival", str, type(None)),
    )


@within_quotas()
def read_graph(entry: dict[str, Any]) -> tuple[GraphSpec, Graph]:
    """The graph of a `graph_entry`, checked against its fingerprint."""
    if "drawing" in entry:
        spec = GraphSpec(kind="drawing", sketch=_read_sketch(field(entry, "drawing", dict)))
    else:
        kind = "sample" if "sample" in entry else "generator"
        types = {kind: str, **ENTRY_OPTIONS[kind]}
        spec = GraphSpec().with_stored({key: field(entry, key, types[key]) for key in types})
    graph = spec.load()
    if graph.fingerprint != field(entry, "fingerprint"):
        raise InputError("Its graph comes out differently here. Ask for a run file instead.")
    if spec.kind == "drawing" and not is_small(graph):
        raise InputError(f"Its graph exceeds {SMALL_LIMITS}.")
    return spec, graph


def _read_sketch(entry: dict[str, Any]) -> Sketch:
    labels, weights = stored.read_labels(entry), items(entry, "weights", str)
    ends = stored.vertices(entry, "ends", len(labels))
    if not 0 < len(labels) == len(weights) <= SMALL_VERTICES or len(ends) % 2:
        raise InputError("Its labels, weights and edges do not fit together.")
    pairs = zip(ends[::2], ends[1::2], strict=True)
    edges = tuple(sorted({(min(u, v), max(u, v)) for u, v in pairs if u != v}))
    positions = stored.read_positions(entry, len(labels))
    name, warnings = field(entry, "name", str), stored.read_warnings(entry)
    return Sketch(name, labels, weights, edges, positions, warnings=warnings)
