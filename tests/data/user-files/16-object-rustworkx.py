import rustworkx as rx

graph = rx.PyGraph()
graph.extend_from_edge_list(
    [
        (0, 1),
        (0, 2),
        (0, 3),
        (0, 5),
        (0, 6),
        (1, 2),
        (1, 3),
        (1, 5),
        (1, 6),
        (2, 4),
        (2, 5),
        (3, 7),
        (4, 6),
    ]
)
