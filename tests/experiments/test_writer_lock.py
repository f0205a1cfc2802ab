import errno
import sys
from pathlib import Path

import pytest

import solver
from solver.cli import main
from solver.errors import InputError
from solver.experiments import writer_lock
from solver.experiments.writer_lock import WriterLock


def experiment(out, seeds):
    return main(
        [
            "experiment",
            "--sample=karate",
            "--algorithms=lscc",
            "--steps=5",
            f"--seeds={seeds}",
            f"--out={out}",
        ]
    )


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP, errno.EINVAL])
def test_an_experiment_runs_and_resumes_without_locks(code, tmp_path, monkeypatch, capsys):
    def refuse(_):
        raise OSError(code, "No locks")

    monkeypatch.setattr(writer_lock, "_lock", refuse)
    out = tmp_path / "out.jsonl"
    assert (experiment(out, 2), experiment(out, 3)) == (0, 0)
    assert "cannot be locked" in capsys.readouterr().err
    assert len(solver.load_results(out).runs) == 3
    assert list(tmp_path.iterdir()) == [out]


def test_the_lock_holds_while_the_file_is_replaced(tmp_path, monkeypatch, capsys):
    out, replace, rivals = tmp_path / "out.jsonl", Path.replace, []

    def replace_among_rivals(draft, target):
        monkeypatch.undo()
        rivals.append(experiment(out, 2))
        replace(draft, target)
        rivals.append(experiment(out, 3))

    assert experiment(out, 2) == 0
    monkeypatch.setattr(Path, "replace", replace_among_rivals)
    assert (experiment(out, 3), rivals) == (0, [2, 2])
    assert capsys.readouterr().err.count("Another experiment is writing") == 2
    assert len(solver.load_results(out).runs) == 3
    assert list(tmp_path.iterdir()) == [out]


@pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be removed")
def test_a_lock_that_is_released_just_as_we_take_it_still_keeps_a_third_out(tmp_path, monkeypatch):
    first, lock = WriterLock(tmp_path / "out"), writer_lock._lock
    monkeypatch.setattr(writer_lock, "_lock", lambda file: (first.release(), lock(file)))
    second = WriterLock(tmp_path / "out")
    with pytest.raises(InputError, match="Another experiment"):
        WriterLock(tmp_path / "out")
    second.release()
