"""Files that no reader takes. Naming them beats misreading them as a list of edges."""

from __future__ import annotations

import re

from solver.errors import InputError
from solver.formats.source import HEAD_BYTES, Source

SAT_FORMULA = (
    "a SAT formula (CNF or WCNF), not a graph. If it encodes a clique problem, load the graph "
    "that it was made from"
)

_CLAUSE = re.compile(r"\s*(h|-?\d+)(\s+-?[1-9]\d*)*\s+0\s*")
_OCTAVE_TYPE = re.compile(rb"# name: \w+\r?\n# type: ([\w ]+)")
_ARCHIVES = {
    rb"\s*\{\\rtf": "rich text (RTF). Save it as plain text (in TextEdit: Format, Make Plain Text)",
    rb"\x89HDF\r\n": "an HDF5 file. Save the matrix as .npy, .npz or CSV",
    rb"7z\xbc\xaf": "a 7-Zip archive. Load the graph file inside it",
    rb"Rar!\x1a": "a RAR archive. Load the graph file inside it",
    rb"\xd0\xcf\x11\xe0": "an old or protected Office file. Save it as plain .xlsx or CSV",
}
_NOT_GRAPHS = {
    r"(?is)\s*(<\?xml.{0,200}?>\s*)?<(!doctype\s+html|html|head|body)\b": "a web page",
    r"version https://git-lfs": "a Git LFS pointer",
}
_OTHER_FORMATS = {
    r"(?i)\A\s*<(\?xml|svg)": "XML other than GraphML or GEXF",
    r"(?i)\A\s*nodedef>": "GDF",
    r"(?i)\A\s*dl[\s,]+n[rm]?\s*=": "UCINET DL",
    r"(?i)\A\s*\*(node|tie) data": "Netdraw VNA",
    r"(?m)^LEDA\.GRAPH$": "LEDA",
    r"\A[01]( .*)?\n[12]( .*)?\n(\d.*\n)*+#\n\d": "Trivial Graph Format",
}
_OTHER_SUFFIXES = {
    ".lgl": "LGL",
    ".tgf": "Trivial Graph Format",
}


def refuse_archives(source: Source) -> None:
    for signature, kind in _ARCHIVES.items():
        if re.match(signature, source.data):
            raise InputError(f"This is {kind}.")


def refuse_octave(source: Source) -> None:
    """Its text for one full matrix is a matrix under comments, and is read as that."""
    types = _OCTAVE_TYPE.findall(source.data[:HEAD_BYTES])
    if types and types not in ([b"matrix"], [b"bool matrix"]):
        raise InputError(
            "This is Octave's text format, which cannot be read. "
            "Save it with save('-v7', 'graph.mat', 'A')."
        )


def refuse_text(source: Source) -> None:
    if not source.text or source.text.isspace():
        raise InputError("The file is empty.")
    for signature, kind in _NOT_GRAPHS.items():
        if re.match(signature, source.head):
            raise InputError(f"This is {kind}, not a graph. Download the raw file itself.")
    if source.suffix in (".cnf", ".wcnf") or _has_clauses(source):
        raise InputError(f"This is {SAT_FORMULA}.")
    kinds = (kind for mark, kind in _OTHER_FORMATS.items() if re.search(mark, source.head))
    if other := next(kinds, _OTHER_SUFFIXES.get(source.suffix)):
        raise InputError(
            f"This looks like {other}, which cannot be read. "
            "Save the graph as GraphML, DIMACS or an edge list."
        )


def _has_clauses(source: Source) -> bool:
    """Lines that end in 0, with negated variables, and hard or of several lengths."""
    lines = [line for line in source.head.split("\n", 200)[:-1] if line.strip() and line[0] != "c"]
    if not all(map(_CLAUSE.fullmatch, lines)) or not any("-" in line for line in lines):
        return False
    clauses = [line.split() for line in lines]
    is_triangle = [len(clause) for clause in clauses[:3]] == [2, 3, 4]  # of a matrix
    is_ragged = len(set(map(len, clauses))) > 1 and not is_triangle
    return is_ragged or sum(clause[0] == "h" for clause in clauses) > len(clauses) // 2
