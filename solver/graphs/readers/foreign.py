"""Files that no reader takes. Naming them beats misreading them as a list of edges."""

from __future__ import annotations

import re

from solver.errors import InputError
from solver.graphs.source import Source

_ARCHIVES = {
    rb"PK\x03\x04": "a zip archive or an Excel workbook",
    rb"BZh\d1AY": "a bzip2 archive",
    rb"\xfd7zXZ": "an xz archive",
    rb"7z\xbc\xaf": "a 7-Zip archive",
    rb"(?s).{257}ustar[\0 ]": "a tar archive",
}
_NOT_GRAPHS = {
    r"(?is)\s*(<\?xml.{0,200}?>\s*)?<(!doctype\s+html|html|head|body)\b": "a web page",
    r"version https://git-lfs": "a Git LFS pointer",
}
_OTHER_FORMATS = {
    r"(?i)\A\s*<(\?xml|graphml|gexf)": "XML (GraphML or GEXF)",
    r"\A\s*(\{\s*\"|\[\s*[\[{])": "JSON",
    r"(?m)^[ \t]*graph\s*\[": "GML",
    r"(?im)^\*vertices\s": "Pajek",
    r"\A\s*(strict\s+)?(di)?graph\b[^\n]{0,100}\{": "Graphviz DOT",
}
_OTHER_SUFFIXES = {
    ".graph": "METIS",
    ".mgraph": "METIS",
    ".metis": "METIS",
    ".g6": "graph6",
    ".adjlist": "an adjacency list",
}


def refuse_archives(source: Source) -> None:
    for signature, kind in _ARCHIVES.items():
        if re.match(signature, source.data):
            raise InputError(f"This is {kind}. Load the graph file inside it, plain or as .gz.")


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
            "Save the graph as DIMACS, Matrix Market or an edge list."
        )
