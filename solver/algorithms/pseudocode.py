"""Algorithm 1 in our own words, with the paper's line numbers."""

from typing import NamedTuple

from solver.algorithms.declaration import Algorithm
from solver.languages import ENGLISH, Catalogue


class Line(NamedTuple):
    number: int
    indent: int
    text: str


def pseudocode(algorithm: Algorithm, say: Catalogue = ENGLISH) -> list[Line]:
    swap = "best of k sampled Swaps" if algorithm.samples_swaps else "best allowed Swap"
    lines = [
        (0, "C* := the empty clique"),
        (0, "while time remains:"),
        (1, "allow every vertex"),
        (1, "C := a random maximal clique"),
        (1, "round's best := C"),
        (1, "repeat L times:"),
        (2, "find the best allowed Add"),
        (2, f"find the {swap}"),
        (2, "if AddSet is not empty:"),
        (3, "better of Add, Swap; or else Drop"),
        (2, "else:"),
        (3, "find the best Drop"),
        (3, "better of Drop, Swap"),
        (2, "update confChange by the {rule} rules"),
        (2, "update the round's best"),
        (1, "update C*"),
        (0, "return C*"),
    ]
    numbered = []
    for number, (indent, english) in enumerate(lines, 1):
        text = say.translated(algorithm.own_lines.get(number, english))
        numbered.append(Line(number, indent, text.replace("{rule}", algorithm.rule.title)))
    return numbered
