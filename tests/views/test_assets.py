import re

import pytest

from solver.views.assets import ASSETS, link

MODULES = sorted(ASSETS.parent.rglob("*.js"))


def write(folder, **modules):
    for name, code in modules.items():
        (folder / f"{name}.js").write_text(code, encoding="utf-8")
    return folder / "main.js"


def test_every_module_links_and_every_export_is_used():
    assert all(map(link, MODULES))
    code = "\n".join(path.read_text(encoding="utf-8") for path in MODULES)
    exported = set(re.findall(r"^export \w+ (\w+)", code, re.M))
    imported = set(re.findall(r"\w+", " ".join(re.findall(r"^import \{([^}]*)", code, re.M))))
    assert exported - imported == {
        "explore",
        "render",
        "showBms",
        "showBuilder",
        "showGraph",
        "showMap",
        "showSite",
        "showSliders",
        "showTours",
    }  # pages call them


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ('import { one, hidden } from "./other.js";', "main.js imports hidden, which ./other.js"),
        ('import { one } from "./lost.js";', "main.js imports ./lost.js, which does not exist"),
        ('import { two } from "./circle.js";', "circle.js imports ./main.js, which closes a"),
        ('import * as all from "./other.js";', "cannot be linked: import \\* as all"),
        ('import { one } from "package";', "cannot be linked"),
        ("export default 1;", "cannot be linked: export default"),
        ("export let count = 1;", "cannot be linked: export let"),
    ],
)
def test_a_mistake_is_named(tmp_path, code, message):
    other = "export const one = 1;\nconst hidden = 2;"
    circle = 'import { one } from "./main.js";\nexport const two = 2;'
    with pytest.raises(ImportError, match=message):
        link(write(tmp_path, main=code, other=other, circle=circle))
