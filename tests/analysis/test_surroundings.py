import networkx as nx

import solver
from solver.analysis.inspection.surroundings import matching_vertices, path_to_clique


def test_a_path_is_a_shortest_one_and_a_long_one_is_not_given():
    graph = solver.load(nx.cycle_graph(20))
    paths = [path_to_clique(graph, [0, 1], vertex) for vertex in (1, 3, 14, 13)]
    assert paths == [[], [3, 2], [14, 15, 16, 17, 18, 19], None]


def test_a_whole_name_wins_over_those_that_contain_it():
    graph = solver.load(nx.path_graph(["Joanna", "Ann", "Anne", "Bo"]))
    assert matching_vertices(graph, " Ann ", 5) == ([1], 1)
    assert matching_vertices(graph, "ann", 2) == ([1, 2], 3)
