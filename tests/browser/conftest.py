"""A real server and a real Chromium. A console error or a request to another host fails the test that caused it."""

import os

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests.browser.driver import App, launch_chromium, serve

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def server():
    with serve() as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright)
        except Error as error:
            pytest.skip(f"no Chromium: install it, or run `playwright install chromium`. {error.message}")
        yield chromium
        chromium.close()


@pytest.fixture
def app(browser, server):
    visitor = App(browser, server)
    yield visitor
    visitor.close()
    assert visitor.problems == []


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"CI skips no browser test: {report.longrepr}"
    return report
