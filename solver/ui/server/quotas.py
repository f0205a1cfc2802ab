"""What one visitor may ask of the server. Widgets, links and files all consult `quotas()`."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import streamlit as st

from solver.errors import InputError
from solver.experiments.plan import MAX_RUNS
from solver.graphs import limits
from solver.search.parameters import Parameters
from solver.ui.server import internals
from solver.ui.server.addresses import is_shared_server

MEGABYTE = 1_000_000


@dataclass(frozen=True)
class Quotas:
    cutoff: float  # seconds of one search
    proof_seconds: float
    experiment_runs: int
    experiment_seconds: float | None  # of all its runs together
    upload_bytes: int
    unpacked_bytes: int
    vertices: int
    edges: int

    def check_experiment(self, runs: int, seconds_each: float | None) -> None:
        limits.Limit(self.experiment_runs, "runs").check(runs, "The experiment has")
        seconds = runs * (seconds_each or 0)
        if self.experiment_seconds is not None and seconds > self.experiment_seconds:
            raise InputError(
                f"The runs take {seconds:g} s together, "
                f"but this server allows {self.experiment_seconds:g} s."
            )

    def __str__(self) -> str:
        return (
            f"searches of {self.cutoff:g} s, proofs of {self.proof_seconds:g} s, "
            f"experiments of {self.experiment_runs:,} runs and {self.experiment_seconds} s, "
            f"uploads of {self.upload_bytes // MEGABYTE} MB "
            f"({self.unpacked_bytes // MEGABYTE} MB unpacked), "
            f"and graphs of {self.vertices:,} vertices and {self.edges:,} edges"
        )


ALONE = Quotas(
    cutoff=3600.0,
    proof_seconds=3600.0,
    experiment_runs=MAX_RUNS,
    experiment_seconds=None,
    upload_bytes=500 * MEGABYTE,
    unpacked_bytes=limits.FILE_BYTES.maximum,
    vertices=limits.VERTICES.maximum,
    edges=limits.EDGES.maximum,
)
IN_CLASS = Quotas(
    cutoff=30.0,
    proof_seconds=30.0,
    experiment_runs=1000,
    experiment_seconds=120,
    upload_bytes=5 * MEGABYTE,
    unpacked_bytes=10 * MEGABYTE,
    vertices=10_000,
    edges=500_000,
)

_current: Quotas | None = None
_deciding = threading.Lock()


def quotas() -> Quotas:
    """The caps in force. The first call fixes them."""
    global _current
    with _deciding:
        if _current is None:
            is_shared = is_shared_server(st.get_option("server.address"))
            _current = _serve_class() if is_shared else ALONE
        return _current


def in_class() -> bool:
    return quotas() is not ALONE


def within_cutoff(parameters: Parameters) -> Parameters:
    """In a class, give every search a cutoff, even one that is limited by steps."""
    if not in_class():
        return parameters
    longest = quotas().cutoff
    return replace(parameters, cutoff=min(parameters.cutoff or longest, longest))


@contextmanager
def within_quotas() -> Iterator[None]:
    """Read a visitor's file, or make their graph, in this block, which applies a class's caps."""
    caps = quotas()
    sizes = {"bytes": caps.unpacked_bytes, "vertices": caps.vertices, "edges": caps.edges}
    with limits.capped(sizes | {"cells": 2 * caps.edges}):
        yield


def _serve_class() -> Quotas:
    internals.limit_uploads(IN_CLASS.upload_bytes // MEGABYTE)
    internals.forbid_address_lookup()
    return IN_CLASS
