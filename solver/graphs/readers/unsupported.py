"""Files that no reader takes. Naming them beats misreading them as a list of edges."""

from __future__ import annotations

import re

from solver.errors import InputError
from solver.graphs.source import Source

_ARCHIVES = {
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
    r"\A\s*(strict\s+)?(di)?graph\b[^\n]{0,100}\{": "Graphviz DOT",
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


def refuse_text(source: Source) -> None:
    if not source.text or source.text.isspace():
        raise InputError("The file is empty.")
    for signature, kind in _NOT_GRAPHS.items():
        if re.match(signature, source.head):
            raise InputError(f"This is {kind}, not a graph. Download the raw file itself.")
    kinds = (kind for mark, kind in _OTHER_FORMATS.items() if re.search(mark, source.head))
    if other := next(kinds, _OTHER_SUFFIXES.get(source.suffix)):
        raise InputError(
            f"This looks like {other}, which cannot be read. "
            "Save the graph as GraphML, DIMACS or an edge list."
        )
