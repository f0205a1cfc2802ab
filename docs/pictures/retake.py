"""Retake the manual's pictures: `python -m docs.pictures.retake`, from the project's root."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

import solver
from tests.browser.driving import expect, launch_browser, new_tab, running_app, settle

FOLDER = Path(__file__).parent


def save(page: Page, name: str) -> None:
    page.mouse.move(0, 0)
    page.wait_for_timeout(2000)  # the stage's motion, and the charts' first drawing
    picture = Image.open(BytesIO(page.screenshot())).convert("RGB")
    # A palette makes the file about a third as large.
    picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(FOLDER / f"{name}.png", optimize=True)


def take_player(page: Page, scratch: Path) -> None:
    result = solver.solve(solver.sample("diamond"), "lcc", start=["P", "Q", "R"], steps=8)
    solver.show.player(result, step=2).save(scratch / "player.html")
    page.goto((scratch / "player.html").as_uri())
    save(page, "player")


def take_rules(page: Page) -> None:
    page.emulate_media(reduced_motion="reduce")
    page.goto("/rules?frees=add+swap-in")
    expect(page.locator(".player.pair .map")).to_be_visible()
    settle(page)
    for _ in range(3):
        page.locator(".player .forward").click()
    save(page, "rules")


def take_race(page: Page) -> None:
    page.goto("/rules?frees=drop&view=race")
    page.get_by_role("button", name="Race all 16").click()
    expect(page.get_by_text("all four (CC)").first).to_be_visible()
    expect(page.get_by_role("button", name="Open on Compare")).to_be_enabled()
    settle(page)
    save(page, "race")


def take_compare(page: Page) -> None:
    page.goto("/compare")
    expect(page.locator(".verdict")).to_be_visible()
    page.get_by_text("What does L do?").click()
    settle(page)
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text("L=10")
    settle(page)
    save(page, "compare")


def main() -> None:
    # Compile both engines first, which on a busy machine outlasts the browser's patience.
    for engine in ("dense", "sparse"):
        solver.solve(solver.sample("karate"), steps=10, engine=engine)
    with (
        TemporaryDirectory() as scratch,
        running_app(Path(scratch) / "app.log") as address,
        sync_playwright() as playwright,
    ):
        browser = launch_browser(playwright)
        take_player(new_tab(browser, address), Path(scratch))
        for take in (take_rules, take_race, take_compare):
            page = new_tab(browser, address)
            take(page)
            page.close()


if __name__ == "__main__":
    main()
