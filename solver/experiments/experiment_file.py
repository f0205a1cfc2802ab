"""The settings of an experiment, as a TOML file or the command's flags give them."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.experiments.plan import MAX_SEEDS, Plan
from solver.search.settings import other_settings
from solver.setting import whole_number
from solver.text import excerpt

DEFAULT_ALGORITHMS = ("lcc", "lscc", "lscc+bms")
# Read options that apply to every graph file which does not set its own.
FILE_KEYS = ("threshold", "value_column")
_PAPER_KEYS = ("algorithms", "L", "k", "seeds", "cutoff", "steps")


def plan_keys() -> tuple[str, ...]:
    return (*_PAPER_KEYS, *other_settings())


def read_settings(path: Path) -> dict[str, Any]:
    try:
        settings = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}.") from None
    keys = (*plan_keys(), "threads", "weights", *FILE_KEYS, "graphs", "instances")
    if unknown := settings.keys() - keys:
        raise InputError(
            f"{path} has the unknown key {excerpt(min(unknown))}. Choose from {', '.join(keys)}."
        )
    for key, kind, wanted in (("graphs", dict, "tables"), ("instances", str, "names")):
        listed = settings.get(key, [])
        if not (isinstance(listed, list) and all(isinstance(item, kind) for item in listed)):
            raise InputError(f"In {path}, {key} must be a list of {wanted}.")
    if not isinstance(settings.get("weights", ""), str):
        raise InputError(f"In {path}, weights must be the name of a scheme.")
    return settings


def overridden(settings: Mapping[str, Any], flags: Mapping[str, Any]) -> dict[str, Any]:
    """Flags win over the file, and a budget of either kind replaces the file's."""
    given = {key: value for key, value in flags.items() if value is not None}
    replaced = {"cutoff", "steps"} if given.keys() & {"cutoff", "steps"} else set()
    return {key: value for key, value in settings.items() if key not in replaced} | given


def plan_from(settings: Mapping[str, Any]) -> Plan:
    """One value may stand for a list of one, but `seeds = N` means the seeds 1 to N."""
    values: dict[str, Any] = {"algorithms": DEFAULT_ALGORITHMS}
    values |= {key: settings[key] for key in _PAPER_KEYS if key in settings}
    values["others"] = {key: settings[key] for key in other_settings() if key in settings}
    for key in ("algorithms", "L", "k"):
        if key in values and not isinstance(values[key], list | tuple):
            values[key] = [values[key]]
    if not isinstance(seeds := values.get("seeds", []), list):
        values["seeds"] = range(1, whole_number("The number of seeds", seeds, 1, MAX_SEEDS) + 1)
    return Plan(**values)
