import json
import re
import signal
import socket
import subprocess
import sys
import tomllib
import weakref
from dataclasses import replace

import pytest

from solver.cli import main
from solver.experiments import instances
from solver.experiments.experiment_file import plan_from, read_settings
from solver.experiments.results_file import read_results
from solver.formats.spec import GraphSpec
from tests.support import ROOT, SHARED, needs_shared, read_tsv, wait_until

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
LONG = "experiment --generate gnp,n=150,p=0.9 --algorithms lscc,mnts --seeds 12 --steps 200000"
PATH_GRAPH = "p edge 4 2\ne 1 2\ne 2 3\n"


def untimed(path):
    return [
        replace(run, seconds=0, improvements=[(at, units) for at, _, units in run.improvements])
        for run in read_results(path.read_bytes()).runs
    ]


def run_count(path):
    return path.read_bytes().count(b"\n") - 1 if path.exists() else 0


@pytest.fixture
def start():
    processes = []

    def start(arguments, *more):
        command = [sys.executable, "-m", *arguments.split(), *map(str, more)]
        processes.append(subprocess.Popen(command, cwd=ROOT))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    out = tmp_path_factory.mktemp("local") / "out.jsonl"
    assert main([*LONG.split(), "--out", str(out)]) == 0
    return untimed(out)


def test_the_documented_file_with_flags_overriding_it(tmp_path, capsys):
    manual = (ROOT / "docs" / "experiments.md").read_text(encoding="utf-8")
    file, out = tmp_path / "e.toml", tmp_path / "out.jsonl"
    file.write_text(re.search(r"```toml\n(.*?)```", manual, re.S)[1])
    assert main(["experiment", str(file), "--seeds=1", "--cutoff=0.001", f"--out={out}"]) == 0
    experiment = read_results(out.read_bytes())
    assert (len(experiment.runs), experiment.plan.steps) == (8, None)
    assert experiment.graphs["dense"].source["settings"] == {"n": 200, "p": 0.9}
    printed = capsys.readouterr()
    assert "karate" in printed.out and "8 to run" in printed.err


def test_instances_are_found_by_name(tmp_path, capsys):
    (tmp_path / "sub").mkdir()
    for name in ("sub/a-1.clq", "b.mis", "c-snap.clq", "c.9.clq", "c.sol"):
        (tmp_path / name).write_text(PATH_GRAPH)
    file, out = tmp_path / "e.toml", tmp_path / "out.jsonl"
    file.write_text('instances = ["a.1", "b", "c"]\nsteps = 5\nseeds = 1')
    assert main(["experiment", str(file), f"--graphs={tmp_path}", f"--out={out}"]) == 0
    graphs = read_results(out.read_bytes()).graphs
    assert {name: info.m for name, info in graphs.items()} == {"a.1": 2, "b": 4}
    assert "Skipping 1" in capsys.readouterr().err


@needs_shared
@pytest.mark.parametrize("table", ["1", "2"])
def test_the_papers_files(table):
    settings = read_settings(ROOT / "experiments" / f"table{table}.toml")
    rows = [row for row in read_tsv(SHARED / "spec" / "published.tsv") if row["table"] == table]
    plan = plan_from(settings)
    assert set(settings["instances"]) == {row["instance"] for row in rows}
    assert set(plan.algorithms) >= {row["algorithm"] for row in rows}
    assert (len(plan.seeds), plan.cutoff, plan.L, plan.k) == (100, 1000, (4000,), (100,))


def test_big_graphs_are_in_memory_one_at_a_time(monkeypatch):
    monkeypatch.setattr(instances, "BATCH_SIZE", 10)
    store, alive = instances.GraphStore(), weakref.WeakSet()
    for seed in (1, 2, 3):
        alive.add(store.add(GraphSpec.from_entry({"generator": "gnp", "seed": seed}))[1])
    names = []
    for batch in store.batches(list(store.infos)):
        alive.update(batch.values())
        names += batch
        assert len(alive) == 1
    assert names == list(store.infos)


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("", "", "Name an experiment file"),
        ("steps =", "", "not valid TOML"),
        ("seed = 3", "", "unknown key"),
        ("graphs = ['a.clq']", "", "list of tables"),
        ("graphs = [{file = 'absent.clq'}]", "", "Cannot read"),
        ("graphs = [{generator = 'gnp', n = 5}]", "", "takes generator, name, settings"),
        ("graphs = [{sample = 3}]", "", "sample cannot be"),
        ("instances = ['a']", "", "--graphs DIR"),
        ("", "--sample trap --sample trap", "Two graphs"),
        ("", "--generate gnp,n", "not of the form"),
        ("", "--sample trap --threads 0", "threads"),
        ("", "--sample trap --out .", "not a file"),
    ],
)
def test_bad_input(text, flags, message, tmp_path, capsys):
    (tmp_path / "e.toml").write_text(text)
    assert main(["experiment", str(tmp_path / "e.toml"), "--steps=5", *flags.split()]) == 2
    assert message in capsys.readouterr().err


@posix_only
@pytest.mark.slow
def test_kill_interrupt_and_resume(start, undisturbed, tmp_path, capsys):
    out = tmp_path / "out.jsonl"
    again = [*LONG.split(), "--out", str(out)]
    killed = start(f"solver {LONG} --threads 1 --out", out)
    wait_until(lambda: run_count(out) >= 2, seconds=180)
    killed.send_signal(signal.SIGSTOP)
    assert main(again) == 2
    assert "Another experiment is writing" in capsys.readouterr().err
    killed.kill()
    assert killed.wait() == -signal.SIGKILL
    before, count = out.read_bytes(), run_count(out)

    interrupted = start(f"solver {LONG} --threads 1 --out", out)
    wait_until(lambda: run_count(out) > count, seconds=180)
    interrupted.send_signal(signal.SIGINT)
    assert interrupted.wait(60) == 130
    assert run_count(out) < len(undisturbed)

    assert main(again) == 0
    assert out.read_bytes().startswith(before)
    assert untimed(out) == undisturbed


@pytest.mark.slow
@pytest.mark.extended
def test_a_cluster_that_loses_a_worker_gives_the_local_results(start, undisturbed, tmp_path):
    distributed = pytest.importorskip("distributed")
    out = tmp_path / "out.jsonl"
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    loopback["scheduler_kwargs"] = {"dashboard": False}
    with (
        distributed.LocalCluster(n_workers=0, scheduler_port=0, **loopback) as cluster,
        distributed.Client(cluster) as client,
    ):
        address = cluster.scheduler_address
        flags = "--nthreads 1 --no-nanny --no-dashboard --host 127.0.0.1"
        flags += " --dashboard-address 127.0.0.1:0"
        workers = [start(f"dask worker {address} {flags} --name {name}") for name in "ab"]
        client.wait_for_workers(2, timeout=120)
        command = start(f"solver {LONG} --scheduler {address} --out", out)
        wait_until(lambda: run_count(out) >= 2, seconds=180)
        assert all(client.processing().values())
        workers[0].kill()
        assert command.wait(180) == 0
        plugins = client.run(lambda dask_worker: list(dask_worker.plugins))
        assert len(plugins) == 1 and "cliquelab" not in str(plugins)
    assert untimed(out) == undisturbed


def test_no_scheduler(monkeypatch, capsys):
    pytest.importorskip("distributed")
    monkeypatch.setattr("solver.experiments.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:  # bound, but not listening
        ours.bind(("127.0.0.1", 0))
        assert main([*LONG.split(), f"--scheduler=127.0.0.1:{ours.getsockname()[1]}"]) == 2
    assert "Cannot reach a Dask scheduler" in capsys.readouterr().err


def test_no_cluster_extra(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    monkeypatch.delitem(sys.modules, "solver.experiments.cluster", raising=False)
    assert main([*LONG.split(), "--scheduler=unused"]) == 2
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (requirement,) = project["optional-dependencies"]["cluster"]
    assert f' -m pip install "{requirement}"' in capsys.readouterr().err


@pytest.mark.parametrize("flag", ["--seed=5", "--weights=unit", "--complement"])
def test_a_flag_that_would_do_nothing_or_something_else_is_refused(flag, capsys):
    assert main(["experiment", "--sample=karate", "--steps=5", flag]) == 2
    assert flag.partition("=")[0] in capsys.readouterr().err


def test_the_weights_flag_overrides_a_graphs_own_and_json_has_the_result(tmp_path, capsys):
    plan = tmp_path / "plan.toml"
    plan.write_text('graphs = [{generator = "gnp", settings = {n = 6, p = 1}, weights = "degree"}]')
    assert main(["experiment", str(plan), "--weights=unit", "--steps=5", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert [row["w_max"] for row in found["summary"]] == [6, 6, 6]
    assert (len(found["runs"]), len(found["verdicts"])) == (30, 1)
    assert found["recommendation"].startswith("Use LSCC: it reached 6 in every run")


def test_the_tests_are_printed_on_request_and_json_has_no_infinity(capsys):
    command = ["experiment", "--sample=dense-random", "--algorithms=lcc,lscc", "--steps=3000"]
    for flags in ([], ["--how-sure"]):
        assert main(command + flags) == 0
        printed = capsys.readouterr().out
        assert "Use LSCC" in printed and ("Wilcoxon" in printed) == bool(flags)
    assert main([*command, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["summary"][0]["expected_steps_to_target"] is None


def test_more_seeds_add_to_a_results_file_and_a_dry_run_counts_them(tmp_path, capsys):
    command = ["experiment", "--sample=karate", "--algorithms=lcc", "--steps=50"]
    grown, whole = tmp_path / "grown", tmp_path / "whole"
    main([*command, "--seeds=2", f"--out={grown}"])
    main([*command, "--seeds=5", f"--out={grown}", "--dry-run"])
    assert "2 of 5 runs are in the results file" in capsys.readouterr().err
    assert run_count(grown) == 2
    for path in (grown, whole):
        assert main([*command, "--seeds=5", f"--out={path}"]) == 0
    assert untimed(grown) == untimed(whole)
    assert "LCC reaches" in capsys.readouterr().out
