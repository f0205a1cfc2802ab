"""Types for file arguments that expand wildcards, since Windows's shells pass them on."""

import glob
import os
from argparse import ArgumentTypeError
from pathlib import Path

_NAMES_SHOWN = 3


def input_files(text: str) -> list[Path]:
    return [Path(name) for name in _matches(text, "file")]


def input_file(text: str) -> str:
    return _only_match(text, "file")


def input_folder(text: str) -> Path:
    return Path(_only_match(text, "folder"))


def output_file(text: str) -> Path:
    """Brackets may be part of a new file's name, but Windows allows neither * nor ? in one."""
    return Path(_only_match(text, "file") if _has_any(text, "*?") else text)


def _only_match(text: str, kind: str) -> str:
    names = _matches(text, kind)
    if len(names) > 1:
        shown = ", ".join(names[:_NAMES_SHOWN]) + (", ..." if len(names) > _NAMES_SHOWN else "")
        raise ArgumentTypeError(f"{text} matches {len(names):,} {kind}s. Give only one: {shown}")
    return names[0]


def _matches(text: str, kind: str) -> list[str]:
    if not _has_any(text, "*?[") or os.path.lexists(text):
        return [text]
    # Brackets are first taken as they stand, as in "graphs [old]/*.clq".
    for pattern in (text.replace("[", "[[]"), text):
        found = glob.glob(pattern, recursive=True)  # noqa: PTH207 (Path.glob takes no full path)
        if names := sorted(name for name in found if Path(name).is_dir() == (kind == "folder")):
            return names
    raise ArgumentTypeError(f"no {kind} matches {text}")


def _has_any(text: str, wildcards: str) -> bool:
    path = text.removeprefix("\\\\?\\")  # Windows's mark of a long path
    return any(wildcard in path for wildcard in wildcards)
