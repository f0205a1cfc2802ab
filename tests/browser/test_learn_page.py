from tests.browser.driving import choose, expect, new_tab, run, running_app, set_number, settle


def open_part(page, title):
    page.get_by_test_id("stSidebar").get_by_text(title).click()
    expect(page.get_by_role("heading", name=title)).to_be_visible()
    settle(page)


def test_a_deep_link_works_as_the_very_first_request(browser, tmp_path):
    with (
        running_app(tmp_path / "log.txt") as address,
        new_tab(browser, address) as page,
    ):
        page.goto(f"{address}/learn?part=4")
        expect(page.get_by_role("heading", name="CC still cycles")).to_be_visible()
        expect(page.get_by_text("grown from 2 to 6")).to_be_attached()
        assert page.get_by_test_id("stTopNavLink").filter(has_text="Run").count() > 0
        assert page.get_by_test_id("stSidebarNav").count() == 0
        page.get_by_role("button", name="Next", exact=True).click()
        expect(page).to_have_url(f"{address}/learn?part=5")
        page.goto(f"{address}/learn?part=none")
        expect(page.get_by_role("heading", name="Cliques and weights")).to_be_visible()


def test_building_a_clique(page):
    page.goto("/")
    page.get_by_role("link", name="Learn").click()
    open_part(page, "Cliques and weights")
    builder = page.frame_locator("iframe")
    for vertex in (3, 4, 5, 6):
        builder.get_by_role("button", name=f"Vertex {vertex}").click()
    expect(builder.locator("#says")).to_contain_text("6 cannot join: it has no edge to 3. To swap")
    shown = [builder.locator(f"#{name}").inner_text() for name in ("clique", "weight", "swap")]
    assert shown == ["{3, 4, 5}", "18", "5 out, 1 in; 5 out, 2 in; 3 out, 6 in"]


def test_run_and_learn_both_keep_their_state(page):
    page.goto("/")
    choose(page, "Sample graph", "Karate")
    set_number(page, "Seed", 7)
    run(page)
    headline = page.locator(".headline").inner_text()

    page.get_by_role("link", name="Learn").click()
    open_part(page, "Check yourself")
    page.get_by_text("It frees vertices too easily").click()
    expect(page.get_by_text("1 of 5 right")).to_be_visible()

    page.get_by_role("link", name="Run").click()
    expect(page.locator(".headline")).to_have_text(headline, use_inner_text=True)
    expect(page.get_by_role("spinbutton", name="Seed", exact=True)).to_have_value("7")

    page.get_by_role("link", name="Learn").click()
    expect(page.get_by_text("1 of 5 right")).to_be_visible()
