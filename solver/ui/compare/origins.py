"""Where an experiment's graph came from, and how to find it again."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from solver.errors import InputError
from solver.experiments.records import GraphInfo
from solver.graphs.generators import GENERATORS, checked
from solver.graphs.graph import Graph
from solver.graphs.samples import SAMPLES
from solver.graphs.weights import COMPUTED_SCHEMES
from solver.text import counted, excerpt
from solver.ui.graph.choice import GraphChoice
from solver.ui.widgets import LARGEST_SEED

# The fields of a GraphChoice that lead to a graph.
Recipe = dict[str, Any]


def source_of(choice: GraphChoice) -> dict[str, Any]:
    """The choice as a results file keeps it."""
    if choice.source == "Sample":
        return {"sample": choice.sample}
    if choice.source == "Generate":
        return {
            "generator": choice.generator,
            "settings": dict(choice.generator_settings),
            "seed": choice.generator_seed,
            "weights": choice.generator_weights,
        }
    if choice.source == "Upload" and choice.file:
        options = {"weights": choice.upload_weights, "complement": choice.complement}
        return {"file": choice.file.name, **options}
    return {}


def remake(info: GraphInfo) -> tuple[Recipe, Graph]:
    """A sample or a generated graph. A results file is a visitor's, so no path in it is opened."""
    with suppress(InputError, TypeError, ValueError):
        if recipe := recipe_from(info.source):
            graph = GraphChoice(**recipe).load()
            if graph is not None and graph.fingerprint == info.fingerprint:
                return recipe, graph
    raise InputError(_what_to_load(info))


def recipe_from(source: Mapping[str, Any]) -> Recipe | None:
    if source.get("sample") in SAMPLES:
        return {"source": "Sample", "sample": source["sample"]}
    if source.get("generator") not in GENERATORS:
        return None
    weights, seed = source.get("weights", "auto"), int(source.get("seed", 1))
    weights = "mod200" if weights == "auto" else weights
    if weights not in COMPUTED_SCHEMES or seed > LARGEST_SEED:
        return None
    given = dict(source.get("settings", {}))
    settings = {
        setting.name: checked(setting, given[setting.name])
        for setting in GENERATORS[source["generator"]].settings
        if setting.name in given
    }
    return {
        "source": "Generate",
        "generator": source["generator"],
        "generator_settings": settings,
        "generator_seed": seed,
        "generator_weights": weights,
    }


def _what_to_load(info: GraphInfo) -> str:
    source = info.source
    size = f"{counted(info.n, 'vertex', 'vertices')}, {counted(info.m, 'edge')}"
    weights = excerpt(source["weights"]) if "weights" in source else "it had"
    complement = ", as its complement" if source.get("complement") else ""
    return (
        f"To open this run, first load {excerpt(source.get('file', info.name), 80)} ({size}) "
        f"on the Graph page, with the weights {weights}{complement}. These results will stay."
    )
