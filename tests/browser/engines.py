"""One tab of Chromium, WebKit or Firefox, behind the few calls that the tour needs.

Playwright drives only its own builds of WebKit and Firefox, so Debian's have their own drivers.
"""

import os
import shutil
import subprocess
from contextlib import ExitStack, contextmanager

from marionette_driver.marionette import Marionette
from selenium import webdriver
from selenium.webdriver.common.actions.action_builder import ActionBuilder

from tests.browser.driving import PATIENCE_SECONDS, PROJECTOR, free_port, give_up, new_tab, watch

WINDOW_SIZE = (
    "return [outerWidth - innerWidth + arguments[0], outerHeight - innerHeight + arguments[1]]"
)


class ChromiumTab:
    def __init__(self, page):
        self.page = page

    def open(self, url):
        self.page.goto(url)

    def execute(self, body, *arguments):
        return self.page.evaluate(f"(all) => (function () {{ {body} }})(...all)", list(arguments))

    def click(self, x, y):
        self.page.mouse.click(x, y, delay=50)

    def type(self, text):
        self.page.keyboard.type(text)

    def screenshot(self):
        return self.page.screenshot()


class TouchTab(ChromiumTab):
    def click(self, x, y):
        self.page.touchscreen.tap(x, y)


class WebKitTab:
    def __init__(self, driver):
        self.driver = driver

    def open(self, url):
        self.driver.get(url)

    def execute(self, body, *arguments):
        return self.driver.execute_script(body, *arguments)

    def click(self, x, y):
        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to_location(x, y).pointer_down().pause(0.05).pointer_up()
        actions.perform()

    def type(self, text):
        webdriver.ActionChains(self.driver).send_keys(text).perform()

    def screenshot(self):
        return self.driver.get_screenshot_as_png()


class FirefoxTab:
    def __init__(self, marionette):
        self.marionette = marionette

    def open(self, url):
        self.marionette.navigate(url)

    def execute(self, body, *arguments):
        return self.marionette.execute_script(body, arguments, sandbox=None)

    def click(self, x, y):
        mouse = self.marionette.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(x, y).pointer_down().pause(50).pointer_up().perform()

    def type(self, text):
        self.marionette.actions.sequence("key", "keyboard").send_keys(text).perform()

    def screenshot(self):
        return self.marionette.screenshot(format="binary", full=False)


def installed(package, *commands):
    path = next(filter(None, map(shutil.which, commands)), None)
    return path or give_up(f"{commands[0]} is not on the PATH; Debian has it in {package}")


@contextmanager
def chromium_tab(browser, server, kind=ChromiumTab, **options):
    page = new_tab(browser, server, **options)
    complaints = watch(page, server)
    with page.context:
        yield kind(page)
    assert complaints == []


@contextmanager
def virtual_display():
    command = [installed("xvfb", "Xvfb"), "-displayfd", "1", "-screen", "0", "1600x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as xvfb:
        try:
            number = xvfb.stdout.readline().strip()
            assert number, "Xvfb did not start"
            yield f":{number}"
        finally:
            xvfb.terminate()


@contextmanager
def webkit_tab(folder):
    path = installed("webkit2gtk-driver", "WebKitWebDriver")
    with ExitStack() as stack:
        settings = {
            "DISPLAY": stack.enter_context(virtual_display()),
            "GDK_BACKEND": "x11",
            "XDG_CACHE_HOME": str(folder),
            "XDG_DATA_HOME": str(folder),
        }
        service = webdriver.WebKitGTKService(
            path, log_output=str(folder / "webkit.log"), env=os.environ | settings
        )
        driver = stack.enter_context(webdriver.WebKitGTK(service=service))
        driver.set_script_timeout(PATIENCE_SECONDS)
        driver.set_window_size(*driver.execute_script(WINDOW_SIZE, *PROJECTOR.values()))
        yield WebKitTab(driver)


@contextmanager
def firefox_tab(folder):
    marionette = Marionette(
        bin=installed("firefox-esr", "firefox-esr", "firefox"),
        app="fxdesktop",
        port=free_port(),
        headless=True,
        workspace=str(folder),
        gecko_log=str(folder / "firefox.log"),
        prefs={"network.dns.disabled": True},  # Firefox's own services stay unreached
    )
    try:
        marionette.start_session()
        marionette.timeout.script = PATIENCE_SECONDS
        tab = FirefoxTab(marionette)
        tab.open("about:blank")
        width, height = tab.execute(WINDOW_SIZE, *PROJECTOR.values())
        marionette.set_window_rect(width=width, height=height)
        yield tab
    finally:
        marionette.cleanup()
