"""Start the app and use it as a visitor does."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from urllib.parse import urlsplit

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

OVERLAPS = """() => {
  const drawn = ".ipm-drawing :is(.ipm-label, .ipm-node, .ipm-tag, .ipm-terminal-label text)";
  const shown = [...document.querySelectorAll(drawn)]
    .map((element) => ({ element, box: element.getBoundingClientRect() })).filter(({ box }) => box.width);
  const shared = (a, b, low, high) => Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
  return shown.flatMap((a, index) => shown.slice(0, index)
    .filter((b) => shared(a.box, b.box, "left", "right") > 2 && shared(a.box, b.box, "top", "bottom") > 4)
    .map((b) => `${a.element.textContent || "a node"} and ${b.element.textContent || "a node"}`));
}"""

CLIPPED = """() => {
  const width = document.documentElement.clientWidth;
  const main = document.querySelector("[data-testid=stMain]") ?? document.documentElement;
  const faults = main.scrollWidth > main.clientWidth ? ["the page scrolls sideways"] : [];
  const skipped = ".ipm-plot *, svg *, .katex *, .ipm-table *, .ipm-sweep-table *, .ipm-spotlight, .ipm-probe";
  for (const part of document.querySelectorAll(`:is(.ipm-screen, .ipm-sweep) :not(${skipped})`)) {
    const box = part.getBoundingClientRect();
    if (!part.checkVisibility() || !box.width) continue;
    const name = `${part.className.baseVal ?? part.className} ${part.tagName}: ${part.textContent.slice(0, 30)}`;
    const frame = part.parentElement.closest(".ipm-frame, .ipm-explanation, .ipm-stop, .ipm-screen, .ipm-sweep");
    const room = frame.getBoundingClientRect();
    if (box.left < Math.max(0, room.left) - 1 || box.right > Math.min(width, room.right) + 1)
      faults.push(`sticks out: ${name}`);
    if (part.matches("h1, h2, .ipm-layers, .ipm-readouts, .ipm-track span") && part.scrollWidth > part.clientWidth + 1)
      faults.push(`cut short: ${name}`);
    const boxed = ".ipm-explanation, .ipm-side, .ipm-readouts, .ipm-body, .ipm-screen";
    if (part.matches(boxed) && part.scrollHeight > part.clientHeight + 2) faults.push(`too tall: ${name}`);
  }
  return faults;
}"""
WHOLE_RUN = "[data-painted]:not([data-status=unfinished])"
SIZES = [(1366, 768), (1024, 768), (768, 1024), (390, 844)]
GROUPS = {"Methods": ("barrier", "weighted", "potential", "predictor"), "Experiments": ("compare", "sweep", "geometry")}


def launch_chromium(playwright):
    """The browser named by CHROMIUM, else the system's, else Playwright's own.

    The headless shell builds no windows, which saves a quarter of the time. Its GPU is emulated, and compositing
    through that costs more than all our own drawing.
    """
    installed = filter(None, map(shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser")))
    path = os.environ.get("CHROMIUM") or next(installed, None)
    return playwright.chromium.launch(executable_path=path, args=["--disable-gpu-compositing"])


@contextmanager
def serve(command=(sys.executable, "-m", "ipm", "--headless", "--port"), checkout=None):
    """Run a command that takes a port last, from an empty folder, and yield its address.

    With a `checkout`, it imports the package from there.
    """
    env = os.environ | ({"PYTHONPATH": str(checkout)} if checkout else {})
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.Popen([*command, str(port)], cwd=folder, env=env, stdout=subprocess.DEVNULL)
        try:
            _wait_for_port(port, process)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()


def _wait_for_port(port, process):
    for _ in range(600):
        assert process.poll() is None, "the server exited"
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise TimeoutError("the server did not start")


class App:
    def __init__(self, browser, url, size=(1366, 768), theme="light", **options):
        viewport = {"width": size[0], "height": size[1]}
        options.setdefault("reduced_motion", "reduce")  # without a GPU, motion would only slow the tests
        self.context = browser.new_context(viewport=viewport, color_scheme=theme, **options)
        self.context.set_default_timeout(60_000)
        self.url, self.page, self.problems = url, self.context.new_page(), []
        self.player = self.page.get_by_test_id("player")
        self.sidebar = self.page.get_by_test_id("stSidebar")
        self.page.on("console", self._note_error)
        self.page.on("pageerror", lambda error: self.problems.append(error.stack or str(error)))
        self.page.on("request", self._note_request)

    def _note_error(self, message):
        # On a page's own address, Streamlit first looks for its server under that path.
        if message.type == "error" and "/_stcore/" not in message.location["url"]:
            self.problems.append(message.text)

    def _note_request(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob", "file") and address.hostname != "127.0.0.1":
            self.problems.append(f"outside request: {request.url}")

    def open(self, path):
        self.page.goto(f"{self.url}/{path}")
        self.page.locator(WHOLE_RUN).wait_for()
        return self

    @property
    def step(self):
        return int(self.player.get_attribute("data-step"))

    @property
    def steps(self):
        return int(self.player.get_attribute("data-steps"))

    @property
    def phase(self):
        return self.player.get_attribute("data-phase")

    def press(self, key, times=1):
        for _ in range(times):
            self.page.keyboard.press(key)
        self.page.evaluate("new Promise(requestAnimationFrame)")  # a key that leaves the step alone is painted by then
        self.painted()

    def painted(self):
        expect(self.player).to_have_attribute("data-painted", str(self.step))

    def charts_drawn(self):
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
        expect(self.player).to_have_attribute("data-settled", "true")

    def show(self, figure, place="Second"):
        """Put a figure in a place on the stage, and return it."""
        self.player.get_by_label(f"{place} figure", exact=True).select_option(figure)
        self.charts_drawn()
        return self.player.locator(f".ipm-screen [data-figure={figure}]")

    @property
    def figures(self):
        """The keys of the figures on stage, the large one first."""
        frames = self.player.locator(".ipm-screen .ipm-frame:visible")
        return frames.evaluate_all("frames => frames.map((frame) => frame.dataset.figure)")

    def go_to(self, page):
        """By the navigation bar, opening a group if the page is in one."""
        header = self.page.get_by_test_id("stHeader")
        if group := next((name for name, pages in GROUPS.items() if page in pages), None):
            header.get_by_text(group, exact=True).last.click(delay=200)
        self.page.locator(f'[data-testid^="stTopNav"][href$="/{page}"]:visible').click()

    def addressed(self):
        """The address is written after the frame, and after a burst of keys up to half a second later."""
        self.page.evaluate("new Promise(requestAnimationFrame)")
        for milliseconds in (20, 520):
            self.page.evaluate("(wait) => new Promise((done) => setTimeout(done, wait))", milliseconds)
        return self.page.evaluate("location.href")

    def reload(self):
        self.addressed()
        self.page.reload()
        self.page.locator(WHOLE_RUN).wait_for()

    def export(self, label, group=None):
        """Save a file from the Export menu, and return its path."""
        menu = self.page.locator(".ipm-export")
        if not menu.is_visible():
            self.page.get_by_role("button", name="Export", exact=True).click()
        row = menu.get_by_role("group", name=group) if group else menu
        with self.page.expect_download() as started:
            row.get_by_role("button", name=label, exact=True).click()
        return started.value.path()

    def click(self, name):
        """Click one of the stage's buttons."""
        self.player.get_by_role("button", name=name, exact=True).click()
        self.page.evaluate("new Promise(requestAnimationFrame)")

    @contextmanager
    def new_run(self):
        """Wait, after the block, until all of another run is on screen, and the sidebar that may follow it."""
        before = self.player.get_attribute("data-run")
        yield
        self.page.locator(f'{WHOLE_RUN}:not([data-run="{before}"])').wait_for()
        self.idle()
        self.painted()

    def choose(self, label, option):
        with self.new_run():
            self.select(label, option)

    def select(self, label, option):
        """Pick from one of the sidebar's select boxes."""
        self.pick(option, lambda: self.sidebar.get_by_role("combobox", name=label).last.fill(option))

    def pick(self, option, open_list):
        """A run of the page that is still on its way may replace the box, which closes its list. Then open it again."""
        offered = self.page.get_by_role("option", name=option, exact=True)
        for attempts_left in (3, 2, 1, 0):
            self.idle()
            open_list()
            try:
                return offered.click(timeout=15_000)
            except PlaywrightTimeout:
                if not attempts_left:
                    raise

    def full_screen(self, on):
        """The window follows the key a little later, and cannot be resized meanwhile."""
        self.page.wait_for_function("(on) => Boolean(document.fullscreenElement) === on", arg=on)

    def idle(self):
        self.page.locator("[data-test-script-state=notRunning]").wait_for()

    def switch(self, option):
        """Click an option of one of the sidebar's segmented controls, such as a preset."""
        with self.new_run():
            self.sidebar.get_by_text(option, exact=True).first.click()

    def upload(self, name, text):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": text.encode()}
        self.idle()
        self.sidebar.locator("input[type=file]").set_input_files(file)

    def expect_alert(self, text, within=None):
        """It is the only one. Until a page's script ends, the alerts of its former run stand beside the new ones."""
        alerts = (within or self.page).get_by_role("alert")
        expect(alerts).to_contain_text([text])
        expect(alerts).to_have_count(1)

    def overlaps(self):
        """Pairs of labels and nodes that cover each other in the picture."""
        return self.page.evaluate(OVERLAPS)

    def clipped(self):
        """Parts of the stage that are cut off, or that stick out of the window."""
        return self.page.evaluate(CLIPPED)

    def close(self):
        self.context.close()
