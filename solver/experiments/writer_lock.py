"""Keeping a second experiment from writing to the same results file.

The lock is on a hidden file beside it. The results file itself is sometimes replaced, and on
Windows it must be closed for that. `filelock` would leave its file behind, and its fallback for a
file system without locks would block the next run after a kill.
"""

import os
import sys
from contextlib import suppress
from io import FileIO
from pathlib import Path

from solver.errors import InputError


class WriterLock:
    """The system lifts it however the process ends. Where none can be had, `is_held` is False."""

    def __init__(self, results: Path) -> None:
        target = results.resolve()
        self._path = target.with_name(f".{target.name}.lock")
        self._file: FileIO | None = None
        try:
            # Not for ever, since some file systems give one file several identities.
            if not any(self._take(results) for _ in range(3)):
                self._file = None
        except OSError:
            self.release()

    @property
    def is_held(self) -> bool:
        return self._file is not None

    def release(self) -> None:
        file, self._file = self._file, None
        if file is None:
            return
        # Windows removes only a file that nobody has open. Elsewhere it must go while locked.
        if sys.platform == "win32":
            file.close()
        with suppress(OSError):
            self._path.unlink()
        file.close()

    def _take(self, results: Path) -> bool:
        """False if its last holder removed the file between our opening and our locking."""
        file = self._file = FileIO(self._path, "a")
        try:
            _lock(file)
        except (BlockingIOError, PermissionError):
            file.close()
            raise InputError(f"Another experiment is writing to {results}.") from None
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(file.fileno()), self._path.stat()):
                return True
        file.close()
        return False


def _lock(file: FileIO) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
