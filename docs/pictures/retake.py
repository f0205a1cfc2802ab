"""Retake the manual's pictures: `python -m docs.pictures.retake`, from the project's root."""

from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

import solver
from tests.browser.driving import choose, expect, launch_browser, new_tab, run, running_app, settle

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


def take_map(page: Page, scratch: Path) -> None:
    graph = solver.generate("geometric", n=20_000, radius=0.018)
    solver.show.map(solver.solve(graph, L=400, rounds=60)).save(scratch / "map.html")
    page.goto((scratch / "map.html").as_uri())
    for overlay in ("Starts", "Visits"):
        page.get_by_label(overlay).check()
    save(page, "map")


def take_run_and_explorer(page: Page) -> None:
    page.goto("/")
    choose(page, "Sample", "Les Misérables")
    run(page)
    expect(page.locator(".headline")).to_contain_text("proven optimal")
    save(page, "run")
    page.get_by_role("link", name="Inspect").click()
    page.get_by_label("Find a vertex by name").fill("Valjean")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Heaviest clique with it")).to_be_visible()
    save(page, "explorer")


def take_rules(page: Page) -> None:
    page.emulate_media(reduced_motion="reduce")
    page.goto("/rules?frees=add+swap-in")
    expect(page.locator(".player.pair .landscape")).to_be_visible()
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
    choose(page, "Sample graph", "Depth L matters")
    expect(page.locator(".sliders .origin")).to_contain_text("depth-matters")
    expect(page.locator(".verdict")).to_contain_text("Use ")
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
        take_map(new_tab(browser, address), Path(scratch))
        for take in (take_run_and_explorer, take_rules, take_race, take_compare):
            page = new_tab(browser, address)
            take(page)
            page.close()


if __name__ == "__main__":
    main()
