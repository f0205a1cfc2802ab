"""Reading and working the stage of a player."""


def spots(page, lane=0):
    return page.locator(".picture").nth(lane).evaluate("canvas => canvas.spots")


def click_vertex(page, name, lane=0):
    spot = next(spot for spot in spots(page, lane) if spot["name"] == name)
    page.locator(".picture").nth(lane).click(position={"x": spot["x"], "y": spot["y"]})


def step(page):
    return int(page.locator(".player").get_attribute("data-step"))


def open_details(page):
    page.locator(".more").click()
    return page
