from collections import Counter

import solver
from solver.analysis.inspection import visits


def test_visits_count_the_entries_of_evenly_spaced_rounds_up_to_the_last_step(monkeypatch):
    monkeypatch.setattr(visits, "MOST_ROUNDS", 3)
    monkeypatch.setattr(visits, "MOST_STEPS", 10)
    result = solver.solve(solver.sample("trap"), "lscc", rounds=9, L=20)
    sample = visits.sample_visits(result)
    assert sample.rounds == (1, 4, 7) and sample.is_cut

    entries, traces = Counter(), [result.trace(round) for round in sample.rounds]
    for trace in traces:
        cliques = [set(), *(set(trace.clique_at(step)) for step in range(11))]
        for step in range(11):
            entries.update(cliques[step + 1] - cliques[step])
    assert sample.counts.tolist() == [entries[vertex] for vertex in range(7)]
    assert sample.starts == tuple(trace.build[0] for trace in traces)
