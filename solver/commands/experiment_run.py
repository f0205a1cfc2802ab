"""Carrying out `cliquelab experiment`: load, estimate, run, store and report."""

from __future__ import annotations

import threading
from argparse import Namespace
from collections.abc import Generator
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solver.commands import console
from solver.commands.console import tell
from solver.errors import InputError
from solver.experiments import runner
from solver.experiments.comparison import Comparison
from solver.experiments.experiment_file import (
    FILE_KEYS,
    overridden,
    plan_from,
    plan_keys,
    read_settings,
)
from solver.experiments.instances import GraphStore, find_instances
from solver.experiments.plan import Plan
from solver.experiments.records import Experiment, RunRecord
from solver.experiments.resuming import ResultsFile, finished_in
from solver.formats.spec import GraphSpec
from solver.paths import APP_ROOT
from solver.search.engines import WARMUP, choose_engine
from solver.text import counted, estimated_duration

if TYPE_CHECKING:
    from solver.experiments.cluster import Cluster

_BAR_LAYOUT = "{desc}  (about {remaining} left)"
_CLUSTER_EXTRA = "distributed>=2025.4"


def run_experiment_command(options: Namespace) -> int:
    settings, folder = _settings(options)
    plan = plan_from(settings)
    specs = _specs(options, settings, folder)
    plan.count_runs(len(specs))
    with ExitStack() as stack:
        cluster = None
        if options.scheduler is not None:
            cluster = stack.enter_context(closing(_connect(options)))
        threads = _thread_count(plan, settings.get("threads"), cluster)
        store, run_seconds = _survey(plan, specs, runs_here=not (cluster or options.dry_run))
        experiment, file = Experiment(plan, store.infos), None
        if options.out and options.dry_run:
            experiment = finished_in(options.out, experiment)
        elif options.out:
            file = stack.enter_context(closing(ResultsFile(options.out, experiment)))
            experiment = file.found
            if not file.lock.is_held:
                tell(
                    f"note: {options.out} cannot be locked. "
                    "Make sure that no other experiment writes to it."
                )
        at_once = threads if cluster else min(threads, runner.usable_cores())
        work = _tell_duration(experiment, run_seconds, at_once)
        if options.dry_run:
            return 0
        if not file:
            tell("note: Without --out the runs are not saved.")
        runs = list(experiment.runs)
        # The bar counts expected seconds, since runs on different graphs take different times.
        bar = stack.enter_context(console.progress_bar(_BAR_LAYOUT, work, seconds_between_lines=2))
        cancel = stack.enter_context(console.cancelled_by_ctrl_c())
        for run in stack.enter_context(closing(_runs(experiment, store, threads, cluster, cancel))):
            if file:
                file.append(run)
            runs.append(run)
            name = f"{run.graph}, {run.variant.algorithm}, seed {run.seed}"
            bar.desc = f"{len(runs):,}/{experiment.total_runs:,}  {name}"
            bar.update(min(run_seconds[run.graph], work - bar.n))
    return _report(experiment.with_runs(runs), options)


def _settings(options: Namespace) -> tuple[dict[str, Any], Path]:
    """The settings, and the folder where the experiment file's paths start."""
    files = [path for path in options.files if _is_experiment_file(path)]
    if len(files) > 1:
        raise InputError(f"Give one experiment file, not {len(files)}.")
    flags = {key: vars(options)[key] for key in (*plan_keys(), "threads", "weights")}
    if not files:
        return overridden({}, flags), Path()
    return overridden(read_settings(_located(files[0])), flags), files[0].parent


def _located(path: Path) -> Path:
    """The paper's experiments/*.toml come with the package, so they open from any folder."""
    is_bundled = APP_ROOT / path in APP_ROOT.glob("experiments/*.toml")
    return APP_ROOT / path if is_bundled and not path.exists() else path


def _is_experiment_file(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def _specs(options: Namespace, settings: dict[str, Any], folder: Path) -> list[GraphSpec]:
    weights = settings.get("weights", "auto")
    files = [path for path in options.files if not _is_experiment_file(path)]
    if options.complement and not files:
        raise InputError(
            "--complement applies to the graph files in the command, but there are none."
        )
    entries = [_overridden_entry(entry, options) for entry in settings.get("graphs", [])]
    flagged = [
        *({"file": str(path), "complement": options.complement} for path in files),
        *({"sample": key} for key in options.sample),
        *options.generate,
    ]
    specs = [
        *_instances(settings.get("instances", []), options.folder, weights),
        *(GraphSpec.from_entry(entry, folder, weights) for entry in entries),
        *(GraphSpec.from_entry(entry, weights=weights) for entry in flagged),
    ]
    if not specs:
        raise InputError("Name an experiment file or a graph file, or use --sample or --generate.")
    if options.weights and all(each.kind == "sample" for each in specs):
        raise InputError(
            "--weights applies to files and generators. A sample keeps its own weights."
        )
    return _with_file_options(specs, options, settings)


def _with_file_options(
    specs: list[GraphSpec], options: Namespace, settings: dict[str, Any]
) -> list[GraphSpec]:
    """A flag wins over a graph's own option, and that over the experiment file's general one."""
    general = {key: settings[key] for key in FILE_KEYS if key in settings}
    flags = {key: vars(options)[key] for key in FILE_KEYS if vars(options)[key] is not None}
    if (general or flags) and all(each.kind != "file" for each in specs):
        raise InputError("A threshold and a value column apply to graph files, but there are none.")
    return [each.with_options(**{**general, **each.read_options, **flags}) for each in specs]


def _overridden_entry(entry: Any, options: Namespace) -> Any:
    has_weights = isinstance(entry, dict) and "weights" in entry
    return entry | {"weights": options.weights} if has_weights and options.weights else entry


def _instances(names: list[str], folder: Path | None, weights: str) -> list[GraphSpec]:
    if folder is None:
        if names:
            raise InputError("Use --graphs DIR to name the folder with the experiment's instances.")
        return []
    if not names:
        raise InputError("--graphs needs an experiment file that lists `instances` to find there.")
    found = find_instances(names, folder, weights)
    if not found:
        raise InputError(f"{folder} holds none of the instances. One of them is {names[0]}.")
    if missing := [name for name in names if name not in found]:
        skipped = counted(len(missing), "graph")
        tell(f"note: Skipping {skipped} that {folder} does not hold: {', '.join(missing)}.")
    return list(found.values())


def _connect(options: Namespace) -> Cluster:
    if options.threads is not None:
        raise InputError("--threads does not apply with --scheduler: the workers have their own.")
    try:
        from solver.experiments.cluster import Cluster
    except ImportError:
        command = console.install_command(_CLUSTER_EXTRA)
        raise InputError(f"--scheduler needs Dask. Install it with: {command}") from None
    return Cluster(options.scheduler)


def _thread_count(plan: Plan, asked: int | None, cluster: Cluster | None) -> int:
    threads = cluster.thread_count(plan) if cluster else runner.thread_count(plan, asked)
    if threads == 0:
        tell("note: The cluster has no workers yet. The runs start when one joins.")
    elif not cluster and asked and threads < asked:
        tell(f"note: Each timed run needs its own core, so --threads is {threads}, not {asked}.")
    return max(threads, 1)


def _survey(
    plan: Plan, specs: list[GraphSpec], *, runs_here: bool
) -> tuple[GraphStore, dict[str, float]]:
    """Load and check every graph, and estimate how many seconds a run on it takes."""
    store, run_seconds = GraphStore(), {}
    for each in specs:
        name, graph = store.add(each)
        routine = [note for note in graph.notes if note not in graph.warnings]
        tell(" ".join([f"{name}: {graph.n:,} vertices, {graph.m:,} edges.", *routine]))
        console.tell_warnings(f"{name}: {warning}" for warning in graph.warnings)
        if runs_here or plan.cutoff is None:  # steps are timed for the estimate
            WARMUP[choose_engine(graph)].wait(threading.Event(), console.compiling_poll())
        run_seconds[name] = runner.seconds_per_run(plan, graph)
        del graph  # before the next one is loaded
    return store, run_seconds


def _runs(
    experiment: Experiment,
    store: GraphStore,
    threads: int,
    cluster: Cluster | None,
    cancel: threading.Event,
) -> Generator[RunRecord, None, None]:
    plan, pending = experiment.plan, experiment.pending()
    unfinished = {task.graph for task in pending}
    for graphs in store.batches([name for name in experiment.graphs if name in unfinished]):
        tasks = [task for task in pending if task.graph in graphs]
        if cluster:
            yield from cluster.run_tasks(plan, graphs, tasks, cancel)
        else:
            yield from runner.run_tasks(plan, graphs, tasks, threads, cancel)
        if cancel.is_set():
            return


def _tell_duration(experiment: Experiment, run_seconds: dict[str, float], at_once: int) -> float:
    """Say what is left to do, and return the seconds that it would take on one core."""
    done, pending = len(experiment.runs), experiment.pending()
    work = sum(run_seconds[task.graph] for task in pending)
    if done:
        tell(f"{done:,} of {experiment.total_runs:,} runs are in the results file already.")
    if at_once := min(at_once, len(pending)):
        tell(f"{len(pending):,} to run, {at_once} at a time: {estimated_duration(work / at_once)}.")
    return work


def _report(experiment: Experiment, options: Namespace) -> int:
    found, out = Comparison(experiment), options.out
    if options.json:
        advice = ("recommendation", "recommended", "evidence")
        keys = (*advice, "verdicts", "summary", "runs", "warnings")
        console.print_json({key: getattr(found, key) for key in keys})
    elif experiment.runs:
        console.answer(found)
        if options.how_sure:
            console.answer("\n\n".join(["\nHow sure is this?", *found.evidence]))
        else:
            tell("How sure is this? Add --how-sure to see the tests.")
    for name, warnings in found.warnings.items():  # again, since the first have scrolled away
        console.tell_warnings(f"{name}: {warning}" for warning in warnings)
    if len(experiment.runs) == experiment.total_runs:
        return 0
    resume = f" They are saved in {out}. Run the same command again to resume." if out else ""
    tell(f"Stopped with {len(experiment.runs):,} of {experiment.total_runs:,} runs done.{resume}")
    return console.INTERRUPTED
