"""`python -m benchmarks [NAME ...]` runs the named benchmarks, or all. Keep the machine idle."""

import sys
from importlib import import_module

NAMES = [
    "speed",
    "overheads",
    "targets",
    "quality",
    "limits",
    "exact",
    "large",
    "startup",
    "classroom",
    "loading",
    "player",
    "sample_claims",
]

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(NAMES):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
    for name in sys.argv[1:] or NAMES:
        benchmark = import_module(f"benchmarks.{name}")
        print(f"\n## {name}: {benchmark.__doc__}\n", flush=True)
        benchmark.main()
