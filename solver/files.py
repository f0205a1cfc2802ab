"""Files: saying why one cannot be read, and writing one so that it is whole or as it was."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from solver.errors import InputError


@contextmanager
def read_errors_named(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


@contextmanager
def written_whole(path: str | Path, what: str, *, binary: bool = False) -> Iterator[IO[Any]]:
    """A file that takes the place of `path` once the block has ended well. Text is UTF-8."""
    path = Path(path)
    options: dict[str, Any] = {} if binary else {"encoding": "utf-8", "newline": ""}
    kind = "b" if binary else "t"
    try:
        if _is_stream(path):
            with path.open("a" + kind, **options) as file:
                yield file
            return
        target = path.resolve()
        draft = _draft_beside(target)
        try:
            with draft.open("w" + kind, **options) as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _refusal(what, path, error.strerror) from None


def check_writable(path: Path, what: str) -> None:
    """Refuse now what `written_whole` would refuse after long work."""
    try:
        if path.is_dir():
            raise _refusal(what, path, "it is a folder")
        if not path.parent.is_dir():
            raise _refusal(what, path, "its folder does not exist")
        if not _is_stream(path):
            # Not tempfile, which on Windows keeps trying new names in a protected folder.
            draft = _draft_beside(path.resolve())
            draft.touch()
            draft.unlink()
    except OSError as error:
        raise _refusal(what, path, error.strerror) from None


def _draft_beside(target: Path) -> Path:
    return target.with_name(f".cliquelab-{secrets.token_hex(8)}.part")


def _is_stream(path: Path) -> bool:
    """A pipe, a device, or the file that our own output goes to. None of them may be replaced."""
    if not path.is_file():
        return path.exists()
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(path.stat(), os.fstat(descriptor)):
                return True
    return False


def _refusal(what: str, path: Path, cause: str | None) -> InputError:
    return InputError(f"Cannot write {what} to {path}: {cause}.")
