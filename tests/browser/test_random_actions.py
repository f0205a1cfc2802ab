"""A hasty user on a slow connection, beside a busy one: what was chosen is what is searched.

No action waits for calm. Each waits only until its control is on screen, as a person would.
"""

import random
from contextlib import suppress
from functools import partial

import pytest
from playwright.sync_api import TimeoutError

import solver
from tests.browser.delay_proxy import delay_proxy
from tests.browser.driving import expect, new_tab, saved, set_number, settle

DELAY_SECONDS = 0.15
VERTICES = [f"v{number}" for number in range(12)]
CHECKS, ACTIONS_PER_CHECK = 3, 5


class User:
    """Acts on the page, and notes the file and the options that the actions mean."""

    def __init__(self, page, folder, seed):
        self.page, self.folder, self.random = page, folder, random.Random(seed)
        self.file, self.options, self.uploads, self.done = None, {}, 0, []

    def button(self, name, exact=True):
        return self.page.get_by_role("button", name=name, exact=exact).last

    def act(self, action):
        self.done.append(action.__name__)
        action()
        self.page.wait_for_timeout(self.random.choice([0, 0, 100, 400]))

    def random_action(self):
        actions = [self.upload, self.threshold, self.complement, self.switch_page, self.reload]
        actions += [self.run, self.double_click_run, self.refused_upload]
        actions += [self.weights] * 3 if "vertices" in self.options else [self.vertex_table] * 3
        self.act(self.random.choice(actions))

    def _send(self, name, text):
        self.file, self.options = self.folder / name, {}
        self.file.write_text(text)
        uploader = self.page.get_by_test_id("stSidebar").locator("input[type=file]").first
        uploader.set_input_files(self.file)

    def upload(self):
        self.uploads += 1
        pairs = [(u, v) for u in VERTICES for v in VERTICES if u < v]
        rows = [f"{u},{v},{self.random.randint(1, 9)}" for u, v in self.random.sample(pairs, 40)]
        title = f"score{self.uploads}"
        self._send(f"edges{self.uploads}.csv", "\n".join([f"source,target,{title}", *rows]))
        expect(self.page.locator(".first-rows").first).to_contain_text(title)

    def refused_upload(self):
        self._send("refused.clq", "p edge 2 1\nn 1 -5\ne 1 2\n")
        expect(self.page.locator(".problem")).to_contain_text("negative")
        self.run()
        settle(self.page)
        assert "negative" in " ".join(self.page.locator(".problem").all_inner_texts()), self.done
        self.upload()

    def _in_panel(self, use):
        """The panel folds and unfolds itself as searches end and options change."""
        for _ in range(20):
            with suppress(TimeoutError):
                return use(timeout=2000)
            if not self.page.locator(".st-key-reading details[open]").count():
                self.page.locator(".st-key-reading summary").click()
        raise AssertionError(f"The control never showed after {self.done}.")

    def threshold(self):
        self.options["threshold"] = self.random.randint(1, 5)
        field = self.page.get_by_role("spinbutton", name="Or type it").last
        self._in_panel(partial(field.fill, str(self.options["threshold"])))
        self.page.keyboard.press("Enter")

    def weights(self):
        column = self.random.choice(["age", "grant"])
        self.options["weights"] = f"attr:{column}"
        self._in_panel(self.button(column, exact=False).click)

    def complement(self):
        self.options["complement"] = not self.options.get("complement")
        self.button("Read options", exact=False).click()
        self.page.get_by_text("Take the complement").click()
        self.page.keyboard.press("Escape")

    def vertex_table(self):
        rows = [
            f"{v},{self.random.randint(20, 70)},{self.random.randint(1, 900)}" for v in VERTICES
        ]
        table = self.options["vertices"] = self.folder / "people.csv"
        table.write_text("\n".join(["name,age,grant", *rows]))
        self.button("Read options", exact=False).click()
        popover = self.page.get_by_test_id("stPopoverBody")
        popover.locator("input[type=file]").set_input_files(table)
        expect(self.button("Remove the vertex table")).to_be_visible()
        self.page.keyboard.press("Escape")

    def switch_page(self):
        links = self.page.get_by_test_id("stTopNavLink")
        self.page.wait_for_timeout(300)  # a widget sends its edit after a short delay
        links.filter(has_text=self.random.choice(["Graph", "Inspect", "Compare"])).click()
        expect(self.page.get_by_role("spinbutton", name="Cutoff (s)")).to_have_count(0)
        links.filter(has_text="Run").click()
        expect(self.page.get_by_role("spinbutton", name="Cutoff (s)")).to_be_visible()

    def reload(self):
        settle(self.page)  # a reload may lose an edit that the browser has not sent yet
        self.page.reload()
        expect(self.page.locator(".first-rows").first).to_contain_text(f"score{self.uploads}")

    def run(self):
        self.button("Run").click()

    def double_click_run(self):
        self.button("Run").dblclick()

    def check(self):
        self.act(self.run)
        settle(self.page)
        expect(self.page.locator(".headline")).to_contain_text("found")
        settle(self.page)
        self.button("Share", exact=False).click()
        searched = solver.load_run(saved(self.page, "Save the run")).graph
        self.page.keyboard.press("Escape")
        chosen = solver.load(self.file, **self.options)
        assert searched.fingerprint == chosen.fingerprint, (self.done, self.options)
        shown = self.page.locator(".note", has_text="Computed from").inner_text()
        assert shown == f"Computed from: {chosen.origin}."


@pytest.fixture
def busy_visitor(page):
    page.goto("/")
    set_number(page, "Cutoff (s)", 900)
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.locator(".headline")).to_contain_text("Searching")
    yield
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.locator(".headline")).to_contain_text("stopped after")


@pytest.mark.parametrize("seed", [1])
def test_the_result_is_of_the_chosen_file_and_options(
    browser, server, busy_visitor, tmp_path, seed
):
    with delay_proxy(server, DELAY_SECONDS) as address:
        page = new_tab(browser, address)
        with page.context:
            page.goto("/")
            set_number(page, "Cutoff (s)", 0.05)
            page.get_by_text("Upload", exact=True).first.click()
            user = User(page, tmp_path, seed)
            user.act(user.upload)
            for _ in range(CHECKS):
                for _ in range(ACTIONS_PER_CHECK):
                    user.random_action()
                user.check()
            assert page.get_by_test_id("stException").count() == 0
