import io

import solver
from solver.analysis.trace_table import write_trace


def test_a_label_that_a_spreadsheet_could_split_is_quoted():
    write_trace(solver.solve([("a;=1+1", "b")], steps=1, engine="reference"), file := io.StringIO())
    assert ',build,"a;=1+1",,' in file.getvalue()
