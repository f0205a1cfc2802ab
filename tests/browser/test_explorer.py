import numpy as np
import pytest

from tests.browser.driving import choose, expect, run, set_number, settle, upload

N, SIZE = 20_000, 25


def name(vertex):
    return f"<b>*{vertex}*</b>"


def graphml():
    """A path through all vertices, a clique on the first, and vertex 100, which lacks 3 and 7."""
    edges = [(v, v + 1) for v in range(N - 1)] + np.argwhere(np.tri(SIZE, k=-1)).tolist()
    edges += [(100, member) for member in range(SIZE) if member not in (3, 7)]
    keys = (f'<key id="{k}" for="node" attr.name="{k}"/>' for k in ("label", "weight", "team"))
    nodes = (
        f'<node id="n{v}"><data key="label"><![CDATA[{name(v)}]]></data>'
        f'<data key="weight">2</data><data key="team">&lt;/script>{v % 2}</data></node>'
        for v in range(N)
    )
    links = (f'<edge source="n{u}" target="n{v}"/>' for u, v in edges)
    return "\n".join(["<graphml>", *keys, "<graph>", *nodes, *links, "</graph></graphml>"])


@pytest.mark.slow
def test_a_large_graph_with_markup_in_its_labels_can_be_explored(page, tmp_path):
    (tmp_path / "large.graphml").write_text(graphml(), encoding="utf-8")
    page.goto("/")
    upload(page, tmp_path / "large.graphml")
    set_number(page, "Cutoff (s)", 0.3)
    run(page)
    page.get_by_role("link", name="Inspect").click()
    headline, panel = page.locator(".headline"), page.locator(".st-key-explorer_panel")
    frame = page.frame_locator(".st-key-explorer iframe")
    drawing = frame.locator("#graph")

    def find(text):
        panel.get_by_label("Find a vertex by name").fill(text)
        panel.get_by_label("Find a vertex by name").press("Enter")

    def press(button):
        settle(page)
        panel.get_by_role("button", name=button).click()

    def spots():
        return {spot.pop("name"): spot for spot in drawing.evaluate("box => box.spots")}

    expect(page.get_by_role("button", name="Prove optimal")).to_be_disabled()  # proven unasked
    settle(page)
    for switch in page.get_by_text("Inspect the heavier clique").all():  # the short run may miss it
        switch.click()
    expect(drawing).to_have_attribute("data-drawn", str(SIZE + 2))
    settle(page)
    drawing.click(position={axis: spots()[name(100)][axis] for axis in "xy"})
    expect(panel).to_contain_text(
        f"Weight 2Degree 25No edge to 2 of 25 members: {name(3)}, {name(7)}"
    )
    expect(panel).to_contain_text("team </script>0")
    expect(drawing).to_have_attribute("data-crossed", "2")
    press("Show 2 more neighbours")
    expect(drawing).to_have_attribute("data-drawn", str(SIZE + 4))

    settle(page)
    drawing.hover()
    page.mouse.wheel(0, -100)
    expect(drawing).to_have_class("zoomed")
    choose(page, "Colour by", "team")
    expect(frame.locator("#legend")).to_contain_text("</script>1")
    expect(drawing).to_have_attribute("data-drawn", str(SIZE + 4))
    expect(drawing).to_have_class("zoomed")
    colours = {label: spot["colour"] for label, spot in spots().items()}
    assert colours[name(0)] == colours[name(100)] != colours[name(101)]

    press("Heaviest clique with it")
    expect(headline).to_contain_text("w(C) = 48")
    expect(headline).to_contain_text(f"The heaviest clique with {name(100)}, proven")
    find("<i>")
    expect(panel).to_contain_text("No vertex has '<i>' in its name")
    find("*1999")
    expect(panel).to_contain_text("11 names match")
    press(name(1999))
    expect(panel).to_contain_text("No edge to any member")
    press("Heaviest clique without it")
    expect(headline).to_contain_text(f"The heaviest clique without {name(1999)}, proven")
    expect(headline).to_contain_text("= 50")
    press("Start over")
    expect(headline).not_to_contain_text("The heaviest clique")
