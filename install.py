"""Install Clique Lab into .venv, with a Python that its dependencies support.

Any Python from 3.6 can run this file, so it keeps to that syntax and to the standard library.
"""

import argparse
import hashlib
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Dict, Iterator, List, NamedTuple, Optional

ROOT = Path(__file__).resolve().parent
DEPENDENCY_FILES = ("requirements.txt", "pyproject.toml")
RECORD_FILE = "cliquelab-installed.json"

# Minor versions of Python 3. The upper limits are those of numba's wheels.
FIRST_MINOR = 11
LAST_MINOR = 15
LAST_MINOR_ON_INTEL_MAC = 13
LAST_MINOR_FOR_LOWER_BOUNDS = 12

SECONDS_BETWEEN_LINES = 10

# Where installers put Pythons that may not be on the PATH.
PYTHON_FOLDERS = (
    "/opt/homebrew/bin",
    "/usr/local/bin",
    "/Library/Frameworks/Python.framework/Versions/*/bin",
    "~/.local/bin",
    "~/.pyenv/versions/*/bin",
    "~/.local/share/uv/python/*/bin",
)

PROBE = """
import importlib.util, json, platform, sys, sysconfig
has = lambda name: importlib.util.find_spec(name) is not None
print(json.dumps(dict(
    path=sys.executable,
    prefix=sys.prefix,
    minor=sys.version_info[1],
    system=sys.platform,
    machine=sysconfig.get_platform() if sys.platform == "win32" else platform.machine(),
    is_64_bit=sys.maxsize > 2**32,
    is_standard=sys.implementation.name == "cpython"
        and not sysconfig.get_config_var("Py_GIL_DISABLED"),
    has_venv=has("venv") and has("ensurepip"),
    has_pip=has("pip") and has("pip.__main__"),
)))
"""

HOW_TO_GET_PYTHON = """\
  macOS    brew install python@3.12, or the installer from https://www.python.org/downloads/
  Windows  winget install Python.Python.3.12 --architecture x64 (x64 on an ARM computer too)
  Linux    sudo apt install python3-venv (Debian 12, Ubuntu 24.04), sudo dnf install python3.12,
           or, on any distribution, uv python install 3.12 (https://docs.astral.sh/uv/)
Then open a new terminal and try again. To name a Python: make run PYTHON=/path/to/python"""


class InstallError(Exception):
    """Its message says what to do."""


class Python(NamedTuple):
    path: str
    prefix: str
    minor: int
    system: str
    machine: str
    is_64_bit: bool
    is_standard: bool
    has_venv: bool
    has_pip: bool


def say(message: str) -> None:
    print(message, flush=True)


def probe(path: Path) -> Optional[Python]:
    """None if there is no working Python 3 at the path."""
    try:
        output = subprocess.check_output(
            [str(path), "-I", "-c", PROBE], stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        return Python(**json.loads(output.splitlines()[-1]))
    except (OSError, subprocess.CalledProcessError, ValueError, IndexError, TypeError):
        return None


def why_unsupported(python: Python, last_minor: int) -> Optional[str]:
    if python.minor < FIRST_MINOR:
        return "is too old"
    if python.minor > last_minor:
        return "is too new"
    is_on_intel_mac = (python.system, python.machine) == ("darwin", "x86_64")
    if is_on_intel_mac and python.minor > LAST_MINOR_ON_INTEL_MAC:
        return f"is too new for an Intel Mac, where 3.{LAST_MINOR_ON_INTEL_MAC} is the last"
    if python.machine == "win-arm64":
        return "is for ARM, but Windows on ARM needs an x64 Python"
    if not python.is_64_bit:
        return "is a 32-bit build"
    if not python.is_standard:
        return "is not the standard build of CPython"
    return None


def candidate_paths() -> Iterator[Path]:
    """The running Python first, since the user may have chosen it."""
    yield Path(sys.executable)
    folders = [Path(folder) for folder in os.get_exec_path()]
    for pattern in PYTHON_FOLDERS:
        anchor = Path.home() if pattern.startswith("~") else Path("/")
        with suppress(OSError):
            folders += sorted(anchor.glob(pattern.lstrip("~/")), reverse=True)
    for folder in folders:
        with suppress(OSError):
            for path in sorted(folder.glob("python*"), reverse=True):
                if re.fullmatch(r"python(3(\.\d+)?)?(\.exe)?", path.name):
                    yield path
    if sys.platform == "win32":
        with suppress(OSError, subprocess.CalledProcessError):
            yield from launcher_paths(os.fsdecode(subprocess.check_output(["py", "-0p"])))


def launcher_paths(listing: str) -> List[Path]:
    """The Pythons in the output of Windows's `py -0p`."""
    return [Path(path) for path in re.findall(r"[A-Za-z]:\\.*\.exe", listing)]


def find_python(folder: Path, last_minor: int) -> Python:
    """A Python to make the environment with, which cannot be the environment's own."""
    refusals: Dict[str, str] = {}
    for path in candidate_paths():
        python = probe(path)
        if python is None or Path(python.prefix).resolve() == folder.resolve():
            continue
        cause = why_unsupported(python, last_minor)
        if cause is None and python.has_venv:
            return python
        package = f"python3.{python.minor}-venv"
        cause = cause or f"lacks venv or ensurepip (Debian, Ubuntu: sudo apt install {package})"
        line = f"  Python 3.{python.minor} at {python.path} {cause}.\n"
        refusals.setdefault(os.path.realpath(python.path), line)
    raise InstallError(
        f"This needs a 64-bit Python from 3.{FIRST_MINOR} to 3.{last_minor} with its venv module, "
        f"and none was found.\n{''.join(refusals.values())}To get one:\n{HOW_TO_GET_PYTHON}"
    )


def python_in(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def read_record(folder: Path) -> Dict[str, str]:
    """What the last complete installation wrote down."""
    try:
        return dict(json.loads((folder / RECORD_FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def why_unusable(folder: Path, last_minor: int) -> Optional[str]:
    python = probe(python_in(folder))
    if python is None:
        return "its Python does not start"
    if Path(python.prefix).resolve() != folder.resolve():
        return "it is incomplete"
    cause = why_unsupported(python, last_minor)
    if cause:
        return f"its Python 3.{python.minor} {cause}"
    if not python.has_pip:
        return "it has no pip"
    # Its commands hold the full path of its Python.
    if not same_folder(read_record(folder).get("folder", str(folder)), folder):
        return "it was made in another folder"
    return None


def same_folder(recorded: str, folder: Path) -> bool:
    return Path(recorded).exists() and folder.samefile(recorded)


def ensure_environment(folder: Path, last_minor: int) -> None:
    cause = why_unusable(folder, last_minor)
    if cause is None:
        return
    python = find_python(folder, last_minor)  # first, so that a failure removes nothing
    if os.path.lexists(folder):
        say(f"Replacing {folder.name}, because {cause}.")
        remove(folder)
    say(f"Making {folder.name} with Python 3.{python.minor} at {python.path}.")
    if subprocess.call([python.path, "-m", "venv", str(folder)]) != 0:
        raise InstallError(
            f"That Python could not make {folder.name}: see above. If it is incomplete, "
            f"get another:\n{HOW_TO_GET_PYTHON}"
        )


def remove(folder: Path) -> None:
    try:
        if folder.is_symlink() or folder.is_file():
            folder.unlink()
        else:
            shutil.rmtree(folder)
    except OSError as error:
        raise InstallError(
            f"Cannot remove {folder}: {error}. Close what is using it, delete it, and try again."
        ) from None


def lower_bounds(text: str) -> List[str]:
    """Each `name>=version` that is not in a comment, as `name==version`."""
    pairs = re.findall(r"([\w.-]+)>=([\d.]+)", re.sub("#.*", "", text))
    return [f"{name}=={version}" for name, version in pairs]


def install_packages(folder: Path, dev: bool, oldest: bool) -> None:
    """Do nothing if the same dependencies were installed before, so that it works offline."""
    declared = "\n".join((ROOT / name).read_text(encoding="utf-8") for name in DEPENDENCY_FILES)
    digest = hashlib.sha256(declared.encode()).hexdigest()
    wanted, record = ".[dev]" if dev else ".", read_record(folder)
    if record.get("digest") == digest and record.get("installed") in (wanted, ".[dev]"):
        return
    command = [str(python_in(folder)), "-m", "pip", "install", "--editable", wanted]
    # An older wheel is better than a newer release that would have to be compiled.
    command += ["--prefer-binary", "--progress-bar", "off", "--disable-pip-version-check"]
    if oldest:
        constraints = folder / "lower-bounds.txt"
        constraints.write_text("\n".join(lower_bounds(declared)), encoding="utf-8")
        command += ["--constraint", str(constraints)]
    say(f"Installing into {folder.name}. The first time, this takes a few minutes.")
    if run_with_progress(command) != 0:
        raise InstallError(
            "pip failed: see above. It needs the internet and about 1 GB of disk. "
            "The same command tries again."
        )
    record = {"folder": str(folder), "digest": digest, "installed": wanted}
    (folder / RECORD_FILE).write_text(json.dumps(record), encoding="utf-8")
    say(f"Installed. The command is {python_in(Path(folder.name)).with_name('cliquelab')}")


def run_with_progress(command: List[str]) -> int:
    """pip prints nothing while it unpacks, which is the longest part."""
    with subprocess.Popen(command, cwd=str(ROOT)) as process:
        for seconds in itertools.count(SECONDS_BETWEEN_LINES, SECONDS_BETWEEN_LINES):
            try:
                process.wait(SECONDS_BETWEEN_LINES)
                break
            except subprocess.TimeoutExpired:
                say(f"Still installing ({seconds} s)")
    return process.returncode


def main(arguments: List[str]) -> int:
    parser = argparse.ArgumentParser(description="Install Clique Lab into .venv.")
    parser.add_argument("--dev", action="store_true", help="add what the tests and linters need")
    parser.add_argument(
        "--oldest",
        action="store_true",
        help="as --dev, but into .venv-oldest and with the oldest allowed versions",
    )
    options = parser.parse_args(arguments)
    folder = ROOT / (".venv-oldest" if options.oldest else ".venv")
    try:
        ensure_environment(folder, LAST_MINOR_FOR_LOWER_BOUNDS if options.oldest else LAST_MINOR)
        install_packages(folder, options.dev or options.oldest, options.oldest)
    except (InstallError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
