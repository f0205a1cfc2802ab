from tests.browser.driving import choose, expect, new_tab, run, running_app, set_number, settle


def open_learn(page, part, screen=1):
    page.goto("/")
    page.get_by_role("link", name="Learn").click()
    open_part(page, part)
    for number in range(2, screen + 1):
        page.get_by_role("button", name="Next", exact=True).click()
        expect(page.get_by_text(f"{number} of ")).to_be_visible()
        settle(page)


def open_part(page, title):
    page.get_by_role("button", name="Parts").click()
    page.get_by_role("menuitem", name=title).click()
    expect(page.get_by_role("heading", name=title)).to_be_visible()
    settle(page)


def test_a_deep_link_works_as_the_very_first_request(browser, tmp_path):
    with (
        running_app(tmp_path / "log.txt") as address,
        new_tab(browser, address) as page,
    ):
        page.goto(f"{address}/learn?part=4&screen=2")
        expect(page.get_by_role("heading", name="Is CC enough?")).to_be_visible()
        assert page.get_by_test_id("stTopNavLink").filter(has_text="Run").count() > 0
        assert page.get_by_test_id("stSidebarNav").count() == 0
        page.get_by_role("button", name="Next", exact=True).click()
        expect(page).to_have_url(f"{address}/learn?part=5")
        page.goto(f"{address}/learn?part=none&screen=9&language=xx")
        expect(page.get_by_role("heading", name="Cliques and weights")).to_be_visible()


def test_the_stage_and_the_card_are_in_view_and_the_answer_waits_to_be_asked_for(page):
    open_learn(page, "4 · Configuration checking", screen=2)
    expect(page.locator(".player")).to_be_in_viewport(ratio=1)
    settle(page)
    assert "frees too easily" not in page.content()
    expect(page.get_by_text("Show the answer")).to_be_in_viewport(ratio=1)
    page.get_by_text("Show the answer").click()
    expect(page.get_by_text("grown from 2 steps to 4")).to_be_in_viewport(ratio=1)
    # In one call, because the stage shrinks while the answer slides open.
    stage, answer = page.locator(".player, .stExpander").evaluate_all(
        "boxes => boxes.map((box) => box.getBoundingClientRect().toJSON())"
    )
    assert stage["y"] + stage["height"] <= answer["y"]

    page.get_by_role("button", name="The rule").click()
    expect(page.get_by_text("If neither does, Drop.")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    for step in range(1, 9):  # a clicker turns the page only after the stage's last step
        page.keyboard.press("PageDown")
        expect(page.locator(".player .title")).to_have_text(f"Step {step}")
    for title in ("Strong configuration checking", "The same start"):
        page.keyboard.press("PageDown")
        expect(page.get_by_role("heading", name=title)).to_be_visible()
        settle(page)
    assert "cannot go back" not in page.content()


def test_the_language_is_kept_over_pages_and_in_the_address(page):
    open_learn(page, "A search without memory")
    page.get_by_text("简体中文").click()
    expect(page.get_by_role("heading", name="没有记忆的搜索")).to_be_visible()
    expect(page.get_by_text("model-translated")).to_be_in_viewport()
    page.wait_for_url("**language=zh**")
    page.get_by_role("link", name="Graph").click()
    expect(page.locator(".st-key-lesson")).to_have_count(0)
    page.get_by_role("link", name="Learn").click()
    expect(page.get_by_role("heading", name="没有记忆的搜索")).to_be_visible()
    page.wait_for_url("**language=zh**")
    page.get_by_text("English").click()
    expect(page.get_by_role("heading", name="A search without memory")).to_be_visible()
    page.wait_for_url("**/learn?part=3")


def test_building_a_clique(page):
    open_learn(page, "Add, Swap and Drop", screen=2)
    builder = page.frame_locator("iframe")
    for vertex in "STP":
        builder.get_by_role("button", name=f"Vertex {vertex}").click()
    expect(builder.locator("#says")).to_contain_text("P cannot enter: it has no edge to T. To swap")
    names = "clique", "weight", "add", "swap"
    shown = [builder.locator(f"#{name}").inner_text() for name in names]
    assert shown == ["{S, T}", "11", "Q and U", "T out, P in"]


def test_run_and_learn_both_keep_their_state(page):
    page.goto("/")
    choose(page, "Sample graph", "Karate")
    set_number(page, "Seed", 7)
    run(page)
    headline = page.locator(".headline").inner_text()

    page.get_by_role("link", name="Learn").click()
    open_part(page, "Check yourself")
    page.get_by_text("It frees vertices too easily").click()
    expect(page.get_by_text("1 of 6 right")).to_be_visible()

    page.get_by_role("link", name="Run").click()
    expect(page.locator(".headline")).to_have_text(headline, use_inner_text=True)
    expect(page.get_by_role("spinbutton", name="Seed", exact=True)).to_have_value("7")

    page.get_by_role("link", name="Learn").click()
    expect(page.get_by_text("1 of 6 right")).to_be_visible()
    page.get_by_text("简体中文").click()
    expect(page.get_by_text("6 题中答对 1 题")).to_be_visible()


def test_quick_presses_skip_nothing_and_page_up_undoes_them_in_any_language(page):
    def press(key, times, heading, step, open_answers):
        for _ in range(times):
            page.keyboard.press(key, delay=60)
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
        expect(page.locator(".player")).to_have_attribute("data-step", str(step))
        expect(page.locator("details[open]")).to_have_count(open_answers)
        settle(page)

    open_learn(page, "Add, Swap and Drop", screen=3)
    press("PageDown", 8, "A search without memory", 2, 0)
    press("PageUp", 3, "Your first three steps", 3, 1)
    page.get_by_text("简体中文").click()
    press("PageUp", 0, "你的前三步", 3, 1)
    press("PageUp", 1, "你的前三步", 3, 0)
    press("PageUp", 1, "你的前三步", 2, 0)
