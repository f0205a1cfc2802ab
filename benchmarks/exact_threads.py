"""The hard graphs within a cutoff: the weight on one thread, and what a second thread gains."""

from benchmarks import graphs, public_calls

CUTOFF = 4.0


def main() -> None:
    print(f"| Graph | Weight within {CUTOFF:g} s | Listed | One thread, s | Two, s | Gain |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for name in graphs.names_in("hard"):
        public_calls.proof(graphs.spec(name), 0.01)
        one, weight, is_proven = public_calls.proof(graphs.spec(name), CUTOFF)
        times = "not proven | | "
        if is_proven:
            two, _, _ = public_calls.proof(graphs.spec(name), CUTOFF, threads=2)
            times = f"{one:.2f} | {two:.2f} | {one / two:.2f}"
        print(f"| {name} | {weight} | {graphs.listed_weight(name)} | {times} |", flush=True)
