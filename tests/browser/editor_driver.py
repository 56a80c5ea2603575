"""Use the page "Your network" as a visitor does."""

from playwright.sync_api import expect

from tests.browser.driver import App

ROWS = "rows => rows.map((row) => [...row.querySelectorAll('input')].map((input) => input.value))"


class Editor:
    def __init__(self, app: App):
        self.app, self.page, self.sidebar = app, app.page, app.sidebar
        self.root, self.canvas = self.page.get_by_test_id("editor"), self.page.get_by_test_id("canvas")
        self.status, self.card = self.root.get_by_test_id("status"), self.root.get_by_test_id("inspector")
        self.drawn_nodes = self.canvas.locator("[data-node]")
        self.drawn_edges = self.canvas.locator("g[data-edge]")

    def open(self):
        self.page.goto(f"{self.app.url}/network")
        self.settle()
        expect(self.sidebar.get_by_role("tab", name="Save")).to_be_visible()
        # While the page is still arriving the canvas may change its size, and the view and its grid with it.
        self.app.idle()
        self.page.evaluate("document.fonts.ready.then(() => new Promise((done) => setTimeout(done, 300)))")
        return self

    def settle(self):
        """Wait until the server has reviewed the latest edit."""
        expect(self.root).to_have_attribute("data-settled", "true")

    def spot(self, across, down):
        """A pixel, from shares of the canvas."""
        box = self.canvas.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def node(self, name):
        shape = self.canvas.locator(f'[data-node]:has(title:text-is("{name}")) .ipm-node')
        while (box := shape.bounding_box()) is None:  # the picture was redrawn between finding and measuring
            expect(shape).to_be_visible()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def between(self, tail, head):
        return tuple((a + b) / 2 for a, b in zip(self.node(tail), self.node(head), strict=True))

    def click(self, pixel):
        self.page.mouse.click(*pixel)

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=2)
        self.page.mouse.up()

    def type(self, text):
        """A tab or a line break in the text presses that key."""
        for place, part in enumerate(text.split("\t")):
            if place:
                self.page.keyboard.press("Tab")
            self.page.keyboard.type(part)

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def rows(self, kind):
        self.root.get_by_title(f"Show the {kind}").click()
        return self.root.get_by_test_id(kind).locator("tbody tr").evaluate_all(ROWS)

    def sample(self, name):
        self.page.get_by_test_id("gallery").get_by_text(name, exact=True).click()
        self.page.wait_for_function("document.querySelector('.ipm-editor').getBoundingClientRect().top > 0")

    def upload(self, name, text, place=0):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": text.encode()}
        # An uploader that the page is just replacing would drop the file.
        self.page.wait_for_timeout(500)
        self.app.idle()
        self.sidebar.locator("input[type=file]").nth(place).set_input_files(file)

    def choose(self, label, option):
        box = self.sidebar.get_by_role("combobox", name=label)

        def open_list():
            expect(box).to_have_count(1)  # one that has moved is there twice, until the page's script ends
            box.evaluate("(box) => box.scrollIntoView({ block: 'center' })")  # scrolling would close the list
            self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
            box.click()

        self.app.pick(option, open_list)
