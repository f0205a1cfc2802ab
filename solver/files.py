"""Writing a file so that it is either whole or as it was."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from solver.errors import InputError


@contextmanager
def written_whole(path: str | Path, what: str, *, binary: bool = False) -> Iterator[IO[Any]]:
    """A file that takes the place of `path` once the block has ended well. Text is UTF-8."""
    path = Path(path)
    options: dict[str, Any] = {} if binary else {"encoding": "utf-8", "newline": ""}
    mode = "wb" if binary else "w"
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            with path.open(mode, **options) as file:
                yield file
            return
        target = path.resolve()
        draft = target.with_name(f".cliquelab-{secrets.token_hex(8)}.part")
        try:
            with draft.open(mode, **options) as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {what} to {path}: {error.strerror}.") from None
