"""`python -m benchmarks [NAME ...] [--against COMMIT]` runs the named benchmarks, or all."""

from argparse import ArgumentParser
from importlib import import_module
from inspect import signature

from benchmarks import graphs, sides

NAMES = [
    "speed",
    "overheads",
    "targets",
    "quality",
    "rules",
    "patience",
    "mixed",
    "limits",
    "exact",
    "exact_hard",
    "exact_threads",
    "exact_peers",
    "large",
    "startup",
    "classroom",
    "loading",
    "player",
    "explore",
    "graph_map",
    "sample_claims",
]


def main() -> None:
    parser = ArgumentParser("python -m benchmarks", description="Keep the machine idle.")
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"{', '.join(NAMES)} (default: all)")
    add("--against", metavar="COMMIT", help="measure this git commit too, and print the ratios")
    add("--turns", type=int, default=sides.TURNS, metavar="N", help="default: %(default)s")
    add("--graphs", nargs="+", default=[], metavar="NAME", help="instead of the usual ones")
    options = parser.parse_args()
    if unknown := set(options.names) - set(NAMES):
        parser.error(f"No benchmark {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
    if options.turns < 1:
        parser.error("--turns must be at least 1.")
    modules = {name: import_module(f"benchmarks.{name}") for name in options.names or NAMES}
    comparable = [name for name in modules if "sides" in signature(modules[name].main).parameters]
    if options.against is not None or options.graphs or options.turns != sides.TURNS:
        if others := [name for name in options.names if name not in comparable]:
            parser.error(f"--against, --turns and --graphs do not apply to {', '.join(others)}.")
        modules = {name: modules[name] for name in comparable}
    sides.TURNS, graphs.CHOSEN = options.turns, options.graphs
    with sides.opened_sides(options.against) as opened:
        for name, module in modules.items():
            print(f"\n## {name}: {module.__doc__}\n", flush=True)
            module.main(*([opened] if name in comparable else []))


if __name__ == "__main__":
    main()
