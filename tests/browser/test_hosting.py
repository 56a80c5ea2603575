"""Two visitors on one server."""

import sys
from contextlib import closing

from playwright.sync_api import expect

from tests.browser.driver import App, serve


def test_a_runaway_does_not_hold_up_another_visitor_and_can_be_cancelled(app, browser, server):
    with closing(App(browser, server)) as other:
        other.open("barrier")
        app.open("barrier").choose("Network", "Hidden cut")
        app.sidebar.get_by_text("paper", exact=True).click()
        cancel = app.page.get_by_role("button", name="Cancel")
        expect(cancel).to_be_visible()
        other.switch("search")
        cancel.click()
        expect(app.page.get_by_text("You cancelled this run")).to_be_visible()
        assert other.problems == []


def test_a_run_that_reaches_the_time_limit_keeps_its_steps(browser):
    command = (sys.executable, "-m", "ipm", "--headless", "--workers", "2", "--run-seconds", "1", "--port")
    with serve(command) as url, closing(App(browser, url)) as app:
        app.open("barrier").switch("paper")
        app.press("End")
        expect(app.player).to_contain_text("limit of 1 second")
        assert app.steps > 50 and app.problems == []
