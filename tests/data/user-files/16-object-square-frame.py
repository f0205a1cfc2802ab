import pandas as pd

# as read_csv gives it without index_col
graph = pd.DataFrame(
    [
        [0, 1, 1, 1, 0, 1, 1, 0],
        [1, 0, 1, 1, 0, 1, 1, 0],
        [1, 1, 0, 0, 1, 1, 0, 0],
        [1, 1, 0, 0, 0, 0, 0, 1],
        [0, 0, 1, 0, 0, 0, 1, 0],
        [1, 1, 1, 0, 0, 0, 0, 0],
        [1, 1, 0, 0, 1, 0, 0, 0],
        [0, 0, 0, 1, 0, 0, 0, 0],
    ],
    columns=["Mara", "Ivo", "Lena", "Otto", "Pia", "Rui", "Suki", "Teo"],
)
graph.insert(0, "Code", ["Mara", "Ivo", "Lena", "Otto", "Pia", "Rui", "Suki", "Teo"])
