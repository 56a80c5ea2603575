"""What the nine lessons promise. tests/browser/test_course.py works through them."""

import json
import re
import zlib

import pytest

from ipm.course import glossary, lessons
from ipm.course.sheets import Sheets
from ipm.course.staging import Place
from ipm.ui.publish import Here

COURSE = lessons.built_in()
TERMS = re.findall(r"^\*\*(.+?)\.\*\*", glossary.parts()["Terms"], re.MULTILINE)


def words_of(stop):
    """In the order in which a student meets them. A stop's title may announce the term that its text teaches."""
    question = stop.question
    asked = (question.text, *question.choices, question.why) if question else ()
    parts = (stop.text, stop.title, stop.task, stop.slider.label if stop.slider else "", *asked, *stop.learned)
    return re.sub(r"«.*?»|\$.*?\$", "", " ".join(parts))


@pytest.mark.parametrize("name", COURSE)
def test_a_lesson_has_something_to_do_ends_with_what_was_learned_and_has_exercises(name):
    taught = [stop for stop in COURSE[name].stops if stop.draw is None]
    exercises = COURSE[name].stops[len(taught) :]
    assert 7 <= len(taught) <= 11 and COURSE[name].summary
    assert all(stop.show is not None and stop.notes for stop in taught)
    assert any(stop.task for stop in taught) and any(stop.question for stop in taught)
    assert len(taught[-1].learned) >= 3
    assert len(exercises) >= 2 and all(stop.draw for stop in exercises)
    assert all(stop.question.why for stop in COURSE[name].stops if stop.question)


def test_there_are_nine_lessons_with_every_kind_of_question():
    questions = [stop.question for lesson in COURSE.values() for stop in lesson.stops if stop.question]
    assert len(COURSE) == 9
    assert all(any(getattr(question, kind) for question in questions) for kind in ("largest", "choices", "number"))


def test_choosing_the_step_cannot_be_answered_without_the_numbers():
    name, sheets = "8-potential-reduction", Sheets(COURSE, Here())
    index = [stop.title for stop in COURSE[name].stops].index("Choose the step")
    answers = [sheets.sheet(Place(name, index, seed=seed))["stop"]["question"]["right"] for seed in range(1, 7)]
    assert min(answers.count(("The flow",)), answers.count(("The prices",))) >= 2


@pytest.mark.parametrize("term", TERMS)
def test_a_term_is_not_used_before_it_is_taught(term):
    for name, lesson in COURSE.items():
        for index, stop in enumerate(lesson.stops):
            words = words_of(stop)
            if first := re.search(rf"\b{re.escape(term.removesuffix('s'))}(s|es)?\b", words, re.IGNORECASE):
                assert words[: first.start()].count("**") % 2, f"{name}, {lesson.place_of(index)}: {words}"
                return
    pytest.fail("the course never teaches it")


def curves_of(run):
    """The names and ids by which a stop can leave out a part of this run's figures."""
    packed = zlib.decompress(run.data)
    manifest = packed[4 : 4 + int.from_bytes(packed[:4], "little")].decode()
    # "name": "this run"
    return {json.loads(text) for text in re.findall(r'"(?:name|uid)": ("[^"]*")', manifest)}


@pytest.mark.parametrize("name", COURSE)
def test_the_curves_that_a_lesson_leaves_out_exist(name):
    """Otherwise a renamed curve would come back unnoticed."""
    no_curves = {"stripes", "shading", "marks", "remark", "caption", "handle", "reading", "dikin"}
    sheets, left_out = Sheets(COURSE, Here()), set()
    for index, stop in enumerate(COURSE[name].stops):
        if curves := set(stop.without) - no_curves:
            left_out |= curves
            sheets.variants(name, index)
    assert left_out <= set().union(*map(curves_of, sheets.runs.values()))
