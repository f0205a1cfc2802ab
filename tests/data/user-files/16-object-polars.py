import polars as pl

graph = pl.DataFrame(
    [
        ("Mara", "Ivo"),
        ("Mara", "Lena"),
        ("Mara", "Otto"),
        ("Mara", "Rui"),
        ("Mara", "Suki"),
        ("Ivo", "Lena"),
        ("Ivo", "Otto"),
        ("Ivo", "Rui"),
        ("Ivo", "Suki"),
        ("Lena", "Pia"),
        ("Lena", "Rui"),
        ("Otto", "Teo"),
        ("Pia", "Suki"),
    ],
    schema=["source", "target"],
    orient="row",
)
