import runpy

import pytest

import solver

RULE = """\
class Mine:
    def __init__(self, graph):
        self.graph, self.out = graph, set()

    def moved(self, left, entered):
        self.out.add(left)

    def allowed(self, vertex):
        if self.out:
            return vertex not in self.out
        return True

import solver
solver.CALL(solver.sample("trap"), Mine, steps=20)
"""
MOVED, ANSWER = "self.out.add(left)", "return vertex not in self.out"
# What is written, what is written in its place, the cause, and the line.
MISTAKES = [
    ("set()", "sett()", "Mine.__init__ raised NameError", 3),
    (MOVED, "self.graph[left]", "Mine.moved raised KeyError", 6),
    (MOVED, "raise SystemExit", "Mine.moved raised SystemExit.", 6),
    (ANSWER, "return 1 / 0", "Mine.allowed raised ZeroDivisionError", 10),
    (MOVED, "self.graph.remove_node(entered)", "The graph is read-only", 6),
    (MOVED, "self.graph.nodes[entered]['weight'] = 0", "The graph is read-only", 6),
    (MOVED, "self.graph[2][4]['seen'] = True", "The graph is read-only", 6),
    ("def moved", "def helper", "Mine has no method moved(self, left, entered).", 1),
    ("def allowed", "def alowed", "Is alowed a misspelling", 8),
    ("__init__", "_init_", "Is _init_ a misspelling", 2),
    ("self, graph)", "self)", "Write def __init__(self, graph).", 2),
    ("self, left, entered", "left, entered", "Write def moved(self, left, entered).", 5),
    ("left, entered", "entered, left", "in the wrong order", 5),
    ("self, vertex", "self, vertex, clique", "Write def allowed(self, vertex).", 8),
    (MOVED, "yield left", "would never run", 5),
    ("Mine, steps", "Mine(None), steps", "Pass the class Mine itself", 14),
    ("Mine, steps", "Mine.allowed, steps", "not a function", 14),
    ("Mine, steps", "__import__('functools').partial(Mine), steps", "not a function", 14),
    (ANSWER, "return", "returned None", 10),
    (ANSWER, "return self.out", "returned a set", 10),
    (ANSWER, "return 2", "returned 2", 10),
]


@pytest.mark.parametrize("call", ["solve", "compare"])
@pytest.mark.parametrize(("right", "wrong", "cause", "line"), MISTAKES)
def test_a_mistake_is_named_with_the_users_line(tmp_path, call, right, wrong, cause, line):
    source = RULE.replace(right, wrong).replace("CALL", call)
    (path := tmp_path / "mine.py").write_text(source)
    with pytest.raises(solver.InputError) as caught:
        runpy.run_path(str(path))
    text = source.splitlines()[line - 1].strip()
    assert cause in str(caught.value)
    assert str(caught.value).endswith(f"See line {line} of {path}:\n    {text}")
