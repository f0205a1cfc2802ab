"""The JavaScript modules that all drawings share, and the linker that makes one script of them.

A page opened from disk cannot import modules, and a frame's `srcdoc` has no folder to import from.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any

ASSETS = Path(__file__).parent

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";$', re.M)
_EXPORT = re.compile(r"^export (?=(?:const|class|function|async function) (\w+))", re.M)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.M)


@cache
def link(entry: Path) -> str:
    """A JavaScript expression whose value is the exports of the module `entry`.

    Each module runs once, in a scope of its own, after those that it imports. The only forms are
    `import { a, b } from "./file.js";` and `export` before a const, a class or a function.
    Any other form, a missing file or name, or a circle of imports raises ImportError.
    """
    exports: dict[Path, list[str]] = {}
    scopes: list[str] = []

    def add(path: Path, *importers: Path) -> str:
        def bind(found: re.Match[str]) -> str:
            source = (path.parent / found[2]).resolve()
            if not source.is_file():
                raise ImportError(f"{path} imports {found[2]}, which does not exist.")
            if source in (path, *importers):
                raise ImportError(f"{path} imports {found[2]}, which closes a circle of imports.")
            module = add(source, path, *importers)
            if missing := set(found[1].replace(",", " ").split()) - set(exports[source]):
                raise ImportError(f"{path} imports {min(missing)}, which {found[2]} lacks.")
            return f"const {{{found[1]}}} = {module};"

        if path not in exports:
            code = _IMPORT.sub(bind, path.read_text(encoding="utf-8"))
            exports[path], code = _EXPORT.findall(code), _EXPORT.sub("", code)
            if other := _OTHER_FORM.search(code):
                raise ImportError(f"{path} has a form that cannot be linked: {other[0]}")
            body = f"// {path.name}\n{code}\nreturn {{ {', '.join(exports[path])} }};"
            scopes.append(f"const ${len(scopes)} = (() => {{ {body} }})();\n")
        return f"${list(exports).index(path)}"

    module = add(entry.resolve())
    return f'(() => {{ "use strict";\n{"".join(scopes)}return {module}; }})()'


@cache
def component_files(entry: Path) -> dict[str, Any]:
    """The `html`, `css` and `js` of a Streamlit component whose module exports `render`.

    The markup and the style sheet are named after the module's folder.
    """
    stem = entry.with_name(entry.parent.name)
    files = {kind: stem.with_suffix(f".{kind}").read_text("utf-8") for kind in ("html", "css")}
    return files | {"js": f"export default {link(entry)}.render;"}
