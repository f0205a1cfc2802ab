"""What the linker makes, run in a browser."""

from solver.views.assets import link

MODULES = {
    "log": "export const log = [];",
    "first": 'import { log } from "./log.js";\nconst own = "first";\nlog.push(own);\n'
    "export function first() { return own; }",
    "main": 'import { first } from "./first.js";\nimport {\n  log,\n} from "./log.js";\n'
    'const own = "main";\nexport const seen = [first(), own, log];',
}


def test_each_module_runs_once_in_its_own_scope(browser, tmp_path):
    for name, code in MODULES.items():
        (tmp_path / f"{name}.js").write_text(code, encoding="utf-8")
    with browser.new_page() as page:
        page.set_content(f"<script>window.main = {link(tmp_path / 'main.js')};</script>")
        assert page.evaluate("main") == {"seen": ["first", "main", ["first"]]}
        assert page.evaluate("[typeof own, typeof log]") == ["undefined", "undefined"]
