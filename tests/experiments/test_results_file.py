import json
from contextlib import closing
from dataclasses import replace

import pytest

import solver
from solver.errors import InputError
from solver.experiments.plan import Plan
from solver.experiments.results_file import read_results, results_bytes
from solver.experiments.resuming import ResultsFile, finished_in
from solver.experiments.runner import run_experiment
from tests.support import DATA, random_graph

# Users have files like this one: it must stay readable as it is.
VERSION_1 = (
    b'{"format":"cliquelab-results","version":1,"plan":{"algorithms":["lscc"],"L":[4000],'
    b'"k":[100],"seeds":[1,2],"cutoff":null,"steps":6,"tenure":7},"graphs":[{"name":"g","n":3,'
    b'"m":1,"fingerprint":"0123456789abcdef","decimals":1,"source":{"file":"g.csv"}}]}\n'
    b'{"graph":"g","algorithm":"lscc","L":4000,"k":null,"seed":2,"units":25,"clique":["a",7],'
    b'"steps":6,"rounds":2,"seconds":0.5,"improvements":[[0,0.1,5],[4,0.2,25]],'
    b'"move_counts":[1,2,3],"sampled_steps":0,"probe_steps":3,"forbidden_share":0.25,'
    b'"distinct_cliques":3}\n'
)
HEADER, RUN = VERSION_1.splitlines(keepends=True)


@pytest.fixture(scope="module")
def experiment():
    graph = replace(random_graph(1, 12, 0.6, 2**58), labels=[f"é\n{i}" for i in range(12)])
    return run_experiment(Plan(("lcc", "lscc+bms"), seeds=(1,), steps=50), {"图": graph})


def test_version_1():
    experiment = read_results(VERSION_1)
    (run,) = experiment.runs
    assert (run.seed, run.units, run.clique, experiment.total_runs) == (2, 25, ("a", 7), 2)
    assert results_bytes(experiment) == VERSION_1
    assert read_results(VERSION_1.replace(b'"L"', b'"later":1,"L"')) == experiment
    assert read_results(b"\xef\xbb\xbf" + VERSION_1.replace(b"\n", b"\r\n")) == experiment


def test_the_stored_swaps_examined_are_those_of_a_new_run():
    stored = solver.load_results(DATA / "stored" / "swaps-examined.jsonl").experiment
    again = run_experiment(stored.plan, {"karate": solver.sample("karate")})
    assert all(run.swaps_examined.total > 0 for run in stored.runs)
    assert [r.swaps_examined for r in stored.runs] == [r.swaps_examined for r in again.runs]


@pytest.mark.parametrize(
    "counts",
    [
        7,
        {"total": 9},
        {"at_improvements": [0, 5]},
        {"total": 9, "at_improvements": [0]},
        {"total": 4, "at_improvements": [0, 5]},
        {"total": 9, "at_improvements": [-1, 5]},
    ],
)
def test_bad_swaps_examined_are_refused(counts):
    run = json.loads(RUN) | {"swaps_examined": counts}
    with pytest.raises(InputError, match=r"line 2\. (swaps_examined|at_improvements|A count)"):
        read_results(HEADER + json.dumps(run).encode())


def test_round_trip(experiment):
    assert read_results(results_bytes(experiment)) == experiment


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "not a Clique Lab"),
        (b"p edge 3 1\n", "not a Clique Lab"),
        (b"[" * 100_000 + b"\n", "not a Clique Lab"),
        (VERSION_1.replace(b'"version":1', b'"version":2'), "version 2"),
        (VERSION_1.replace(b"[4000]", b"[0]"), "line 1. L must be"),
        (HEADER + RUN[:20] + b"\n" + RUN, "line 2"),
        (VERSION_1 + RUN, "line 3. Its run is repeated"),
        (VERSION_1.replace(b'"units":25', b'"units":26'), "must rise"),
        (VERSION_1.replace(b"0.5", b"NaN"), "line 2"),
    ],
    ids=range(9),
)
def test_bad_files(data, message):
    with pytest.raises(InputError, match=message):
        read_results(data)


@pytest.mark.parametrize("junk", [-1, [[]], 10**400], ids=["negative", "nested", "huge"])
def test_every_field_is_validated(junk):
    header, run = json.loads(HEADER), json.loads(RUN)
    for part in (header, header["plan"], header["graphs"][0], run):
        for key, value in part.items():
            part[key] = junk
            with pytest.raises(InputError):
                read_results(f"{json.dumps(header)}\n{json.dumps(run)}\n".encode())
            part[key] = value


def test_resuming_after_a_cut_anywhere(experiment, tmp_path):
    path, data = tmp_path / "out.jsonl", results_bytes(experiment)
    ends = [i for i, byte in enumerate(data) if byte == ord("\n")]
    for cut in {*range(0, len(data), 97), *ends, *(end + 1 for end in ends)}:
        path.write_bytes(data[:cut])
        with closing(ResultsFile(path, replace(experiment, runs=()))) as file:
            assert len(file.found.runs) == sum(end <= cut for end in ends[1:])
            for run in experiment.runs[len(file.found.runs) :]:
                file.append(run)
        assert path.read_bytes() == data


def test_a_wider_plan_keeps_the_runs_and_the_lock(experiment, tmp_path):
    path = tmp_path / "out.jsonl"
    path.write_bytes(results_bytes(experiment))
    plan = replace(experiment.plan, algorithms=("mnts", "lscc+bms", "lcc"), seeds=(1, 2))
    wider = replace(experiment, plan=plan, runs=())
    assert len(finished_in(path, wider).pending()) == 4
    assert path.read_bytes() == results_bytes(experiment)
    with closing(ResultsFile(path, wider)) as file:
        file.append(added := replace(experiment.runs[0], seed=2))
        with pytest.raises(InputError, match="Another experiment"):
            ResultsFile(path, wider)
    assert read_results(path.read_bytes()) == wider.with_runs([*experiment.runs, added])


def test_a_comparison_saves_and_loads_with_its_summary(tmp_path):
    study = solver.compare(solver.sample("karate"), ["lcc", "lscc+bms"], k=3, seeds=3, steps=2)
    study.save(tmp_path / "study.jsonl")
    loaded = solver.load_results(tmp_path / "study.jsonl")
    assert (loaded.runs, loaded.verdicts) == (study.runs, study.verdicts)
    best, runs = max(run["weight"] for run in study.runs), study.runs[3:]
    weights = [run["weight"] for run in runs]
    assert loaded.summary == study.summary
    assert {key: value for key, value in loaded.summary[1].items() if "expected" not in key} == {
        "patience": 0,
        **{"graph": "karate", "algorithm": "lscc+bms", "L": 4000, "k": 3, "runs": 3},
        **{"w_max": max(weights), "w_avg": pytest.approx(sum(weights) / 3)},
        "success_share": pytest.approx(weights.count(best) / 3),
        "steps_to_best": pytest.approx(sum(run["steps_to_best"] for run in runs) / 3),
        "seconds_to_best": pytest.approx(sum(run["seconds_to_best"] for run in runs) / 3, abs=1e-6),
        **{"paper_w_max": None, "paper_w_avg": None},
    }
    with pytest.raises(InputError, match="Cannot read"):
        solver.load_results(tmp_path / "missing")


def test_refusals_leave_the_file_as_it_was(experiment, tmp_path):
    path, ours, info = (
        tmp_path / "out",
        results_bytes(experiment) + b'{"gr',
        experiment.graphs["图"],
    )
    for data, changes, message in [
        (b"my notes", {}, "not a Clique Lab"),
        (ours, {"plan": replace(experiment.plan, steps=60)}, "steps = 50 in the file, but 60"),
        (ours, {"graphs": {"图": replace(info, fingerprint="0")}}, "have changed"),
        (ours, {"graphs": {"new": info}}, "also has the graph"),
        (ours, {"plan": replace(experiment.plan, seeds=(2, 3))}, "seeds = 1 in the file"),
    ]:
        path.write_bytes(data)
        with pytest.raises(InputError, match=message):
            ResultsFile(path, replace(experiment, runs=(), **changes))
        assert path.read_bytes() == data
