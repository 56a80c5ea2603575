import pytest
from axe_playwright_python.sync_playwright import Axe

from ipm import methods
from ipm.resources import APP_FOLDER
from tests.browser.driver import App

PAGES = sorted(path.stem for path in (APP_FOLDER / "pages").glob("*.py") if path.stem not in ("home", "sweep"))


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_components(browser, server, theme):
    app, serious = App(browser, server, size=(1920, 1080), theme=theme), []
    app.page.goto(server)
    for page in PAGES:
        app.page.locator(f'[data-testid="stTopNavLink"][href$="/{page}"]').click()
        app.page.wait_for_url(f"**/{page}")
        app.page.locator('[data-testid="stApp"][data-test-script-state="notRunning"]').wait_for()
        app.page.locator(".ipm:visible svg").first.wait_for()
        if page in methods.NAMES:
            app.press("ArrowRight", 12)
            app.click("Table")
            app.charts_drawn()
        found = Axe().run(app.page, context=".ipm").response["violations"]
        serious += [
            (page, rule["id"], node["html"][:120])
            for rule in found
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"]
        ]
    app.close()
    assert serious == []
    assert app.problems == []
