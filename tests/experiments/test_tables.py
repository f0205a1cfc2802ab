import csv
from dataclasses import replace

from solver.analysis.published import published
from solver.experiments.tables import (
    as_csv,
    as_latex,
    latex_origins,
    runs_table,
    summary_table,
    text_table,
    with_origins,
)
from tests.made_up_runs import made_up

HISTORIES = {"lcc": [10, 15], "lscc": [[(0, 5), (100, 20)], [(0, 5), (300, 20)]]}


def lines(table):
    return as_csv(table).splitlines()


def test_the_summary_by_hand():
    assert lines(summary_table(made_up(HISTORIES))) == [
        "graph,setting,runs,w_max,w_avg,delta_max,delta_avg,success %,expected steps to target",
        "g,LCC,2,15,12.50,,,0,Infinity",
        "g,LSCC,2,20,20.00,5,7.50,100,200",
    ]


def test_a_reader_is_told_that_a_setting_never_reaches_the_target():
    assert text_table(made_up(HISTORIES)).splitlines()[1].endswith(" never")
    assert r"0 & never \\" in as_latex(summary_table(made_up(HISTORIES)))


def test_an_earlier_cutoff_and_decimal_weights():
    table = summary_table(made_up(HISTORIES, decimals=1), at=50)
    assert lines(table)[2] == "g,LSCC,2,0.5,0.500,-1.0,-0.750,0,Infinity"


def test_published_values_stand_beside_ours():
    table = summary_table(made_up(HISTORIES, paper_name="C2000.9"))
    assert table.columns[-2:] == ("paper w_max", "paper w_avg")
    assert tuple(map(float, table.rows[1][-2:])) == published()["C2000.9"].values["lscc"]


def test_a_row_for_each_run():
    rows = list(csv.DictReader(lines(runs_table(made_up(HISTORIES)))))
    assert [row["weight"] for row in rows] == ["10", "15", "20", "20"]
    assert [rows[3][key] for key in ("seed", "steps_to_best", "swaps")] == ["2", "300", "700"]


def test_names_stay_text():
    experiment = made_up(HISTORIES, name="=a_1 & 5%\n\\b")
    assert "'=a_1" in as_csv(summary_table(experiment))
    assert r"=a\_1 \& 5\% \textbackslash{}b & LCC" in as_latex(summary_table(experiment))
    assert len(text_table(experiment).splitlines()) == 3


def test_downloads_say_what_each_graph_was_made_from():
    experiment = made_up(HISTORIES)
    older = replace(experiment.graphs["g"], source={"file": "a.csv", "complement": True})
    newer = replace(older, origin="=a.csv,\nunit weights")
    experiment.graphs["g"] = older
    assert (
        with_origins(runs_table(experiment), experiment).rows[0][-1] == "file 'a.csv', complement"
    )
    experiment.graphs["g"] = newer
    rows = csv.DictReader(
        as_csv(with_origins(summary_table(experiment), experiment)).splitlines(True)
    )
    assert {row["origin"] for row in rows} == {"'=a.csv,\nunit weights"}
    assert latex_origins(experiment) == "% g: =a.csv, unit weights\n"
