import re

import pytest
from playwright.sync_api import expect

from ipm import methods
from ipm.formats.samples import samples
from ipm.playback import links

DIMACS = """c a directed network whose maximum flow is 23
p max 6 9
n 1 s
n 6 t
a 1 2 16
a 1 3 13
a 3 2 4
a 2 4 12
a 3 5 14
a 4 3 9
a 5 4 7
a 4 6 20
a 5 6 4
"""


def set_step_constant(app, position):
    """Click the slider of K, a share of the way along."""
    slider = app.sidebar.get_by_test_id("stSlider").first
    box = slider.bounding_box()
    with app.new_run():
        slider.click(position={"x": 8 + position * (box["width"] - 16), "y": box["height"] - 18})


def test_the_opening_words_keep_their_full_size(app):
    app.open("barrier").charts_drawn()
    assert app.player.locator(".ipm-explanation").evaluate("(words) => words.style.fontSize") == ""


def test_the_controls_show_a_link_s_parameters_also_under_more_parameters(app):
    changed = methods.by_name("barrier").presets["classroom"].updated({"optimum": "search", "threshold": 0.2})
    app.open(f"barrier?run={links.encode(links.Link(samples()['two-routes'], 'barrier', changed))}")
    expect(app.sidebar.get_by_role("radio", name="search")).to_be_checked()
    expect(app.sidebar.get_by_role("combobox", name="Network")).to_have_value("Two routes")
    app.idle()
    app.sidebar.get_by_text("More parameters").click()
    threshold = app.sidebar.get_by_role("slider", name="Smoothing threshold")
    expect(threshold).to_have_attribute("aria-valuetext", "0.2")
    with app.new_run():
        threshold.press("ArrowRight")
    expect(threshold).to_have_attribute("aria-valuetext", "0.25")
    app.switch("classroom")
    expect(threshold).to_have_attribute("aria-valuetext", "0.1")
    expect(app.sidebar.get_by_role("radio", name="given")).to_be_checked()


def test_a_dimacs_file_is_stepped_from_the_home_page_to_its_maximum(app):
    app.page.goto(app.url)
    app.page.get_by_role("link", name="Step through it").first.click()
    expect(app.player).to_contain_text("Six nodes")
    with app.new_run():
        app.upload("network.dat", DIMACS)
    phases = []
    for _ in range(app.steps - 1):
        app.page.keyboard.press("PageDown")
        phases.append(app.phase)
    assert " ".join(dict.fromkeys(phases)) == "undirect oracle start update rounded halve redirect optimal"
    expect(app.page.get_by_test_id("exact-value")).to_have_text("23")
    app.click("Algorithm")
    expect(app.player).to_contain_text("capacity of the cut=23")

    app.upload("broken.max", DIMACS.replace("a 3 2 4", "a 3 2 -4"))
    app.expect_alert(re.compile("line 7.*negative"), app.sidebar)
    expect(app.page.get_by_test_id("exact-value")).to_have_text("23")


def test_keys_mouse_and_charts_all_move_the_run(app):
    app.open("barrier").press("ArrowRight", 30)
    assert app.step == 30
    app.press("PageUp", 2)
    app.click("Back (← or Page Up)")
    assert app.step == 27
    expect(app.page.get_by_test_id("iteration")).to_have_text("25")

    app.click("Algorithm")
    app.press("ArrowDown")
    assert app.phase == "newton"
    expect(app.player.locator(".ipm-code [aria-current=true]")).to_contain_text("Newton steps")
    app.press("ArrowUp")
    assert (app.phase, app.step) == ("update", 28)

    app.player.get_by_role("slider").click(position={"x": 3, "y": 10})
    assert app.step == 0
    app.player.get_by_label("Speed").select_option("1000")
    app.click("Play or pause (Space)")
    expect(app.player).to_have_attribute("data-phase", "optimal")

    app.show("convergence").locator(".ipm-canvas").click()
    assert app.phase == "update"
    assert 20 < app.step < 50


def test_layers_selection_and_table_agree(app):
    app.open("barrier").press("ArrowRight", 12)
    expect(app.player.locator("[data-halo=selected]")).to_have_count(0)
    app.player.locator("text[data-edge='3']").click()
    flow = app.player.locator("text[data-edge='3']").text_content()
    expect(app.page.get_by_test_id("selected-edge")).to_have_text(f"a–c {flow}")
    app.player.get_by_label("More layers").select_option("c_plus")
    expect(app.player.locator(".ipm-legend")).to_contain_text("room along the arrow")
    room = app.player.locator("text[data-edge='3']").text_content()
    assert float(room) + float(flow.split("/")[0]) == pytest.approx(12, abs=0.011)

    expect(app.show("history")).to_contain_text("edge a–c")
    cells = app.show("table").locator("tr[aria-current=true] td")
    expect(cells.first).to_have_text("12")
    assert float(cells.nth(2).text_content()) == pytest.approx(float(room), abs=0.01)


def test_a_parameter_change_keeps_the_place_even_through_a_broken_run(app):
    app.open("barrier").press("ArrowRight", 12)
    app.click("Congestion")
    app.click("Proof")
    app.switch("fixed")
    assert (app.step, app.steps) == (12, 417)
    expect(app.player.get_by_role("button", name="Congestion")).to_have_attribute("aria-pressed", "true")

    set_step_constant(app, 2 / 16)
    assert app.phase == "stopped"
    expect(app.page.get_by_test_id("sentence")).to_contain_text("puts 21.15 on c–t, whose capacity is 20")
    expect(app.player.locator(".ipm-checks [data-holds=false]:visible")).to_have_count(2)

    set_step_constant(app, 7 / 16)
    assert app.step == 12
    app.press("ArrowRight")  # steps the run, and leaves the slider alone
    assert app.step == 13


def test_the_sidebar_follows_a_run_that_was_at_hand(app):
    first = app.open("barrier").player.get_attribute("data-run")
    app.switch("search")
    app.switch("given")
    assert app.player.get_attribute("data-run") == first
    expect(app.sidebar.get_by_role("radio", name="classroom")).to_be_checked()
    app.switch("search")
    expect(app.sidebar.get_by_role("radio", name="classroom")).not_to_be_checked()


def test_a_long_run_is_stepped_while_the_rest_is_coming(app):
    slow = methods.by_name("barrier").presets["paper"].updated({"step_constant": 1000})
    app.page.goto(f"{app.url}/barrier?run={links.encode(links.Link(samples()['hidden-cut'], 'barrier', slow))}")
    expect(app.player).to_contain_text("More steps are coming")
    app.press("ArrowRight", 6)
    assert (app.step, app.phase) == (6, "update")
    expect(app.player).to_have_attribute("data-status", "unfinished")
    expect(app.page.get_by_role("button", name="Cancel")).to_be_visible()
    expect(app.page.get_by_test_id("stStatusWidget").get_by_text("Stop")).to_have_count(1)
    expect(app.page.get_by_role("button", name="Stop", exact=True)).to_have_count(0)


def test_the_paper_preset_keeps_the_viewers_place_and_all_its_updates(app):
    paper = links.Link(samples()["six-nodes"], "barrier", methods.by_name("barrier").presets["paper"])
    app.open(f"barrier?run={links.encode(paper)}&step=update+4500&view=own")  # beyond the first steps that arrive
    expect(app.page.get_by_test_id("iteration")).to_have_text("4500")
    app.player.get_by_role("slider").click()
    expect(app.page.get_by_test_id("iteration")).to_have_text(re.compile(r"\d{4}"))
    expect(app.player.locator(".ipm-drawing")).not_to_contain_text("×18")
    app.press("v")
    expect(app.player.locator(".ipm-remark")).to_have_text("")
    expect(app.player.locator(".ipm-drawing")).to_contain_text("×18")
    app.press("End")
    expect(app.page.get_by_test_id("sentence")).to_contain_text("5,381 iterations")


def test_every_sample_fits_the_projector_with_no_labels_overlapping(app):
    app.open("barrier")
    taken = [network for network in samples().values() if methods.by_name("barrier").refusal(network) is None]
    for network in sorted(taken, key=lambda sample: sample.name == "Six nodes"):
        app.choose("Network", network.name)
        app.sidebar.get_by_role("combobox", name="Network").focus()  # the keys still reach the stage
        for key, times in (("Home", 1), ("ArrowRight", 20), ("End", 1)):
            app.press(key, times)
            assert app.overlaps() == [], (network.name, key)
            assert app.clipped() == [], (network.name, key)
        assert app.phase == "optimal"
        assert app.player.locator("text[data-edge]:empty").count() == 0, network.name
    controls = app.player.locator(".ipm-controls").bounding_box()
    assert controls["y"] + controls["height"] <= 768


def test_names_stay_text(app):
    names = ["<img src=x>", "$\\frac$"]
    text = '{"directed": false, "graph": {"source": "%s", "sink": "%s", "name": "<i>n</i>"}, "nodes": [{"id": "%s"}, '
    text += '{"id": "%s"}], "edges": [{"source": "%s", "target": "%s", "capacity": 2}]}'
    with app.open("barrier").new_run():
        app.upload("names.json", text % (tuple(name.replace("\\", "\\\\") for name in names) * 3))
    app.press("End")
    app.charts_drawn()
    expect(app.player.get_by_role("heading", level=1)).to_contain_text("<i>n</i>")
    expect(app.page.get_by_test_id("sentence")).to_contain_text(names[0])
    expect(app.show("edges")).to_contain_text("–".join(names))
    assert app.player.locator("img").count() == 0
