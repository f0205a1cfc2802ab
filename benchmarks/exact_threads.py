"""The hard graphs: the weight within a cutoff on one thread, and what a second thread gains."""

from benchmarks import graphs, public_calls

CUTOFF, LIMIT = 4.0, 6.0


def main() -> None:
    print(f"| Graph | Weight within {CUTOFF:g} s | Listed | One thread, s | Two, s | Gain |")
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for name in graphs.names_in("hard"):
        spec, times = graphs.spec(name), f"> {LIMIT:g} | > {LIMIT:g} |"
        public_calls.proof(spec, 0.01)
        one, weight, is_proven = public_calls.proof(spec, CUTOFF)
        two, _, is_proven_on_two = public_calls.proof(spec, LIMIT, threads=2)
        if is_proven_on_two:
            one = one if is_proven else public_calls.proof(spec, 10 * LIMIT)[0]
            times = f"{one:.2f} | {two:.2f} | {one / two:.2f}"
        print(f"| {name} | {weight} | {graphs.listed_weight(name)} | {times} |", flush=True)
