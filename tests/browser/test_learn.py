"""The teaching lab, opened with no data."""

import pandas as pd
import pytest
from babel import Locale

from rrpolicy.lab import simulate
from rrpolicy.lab.findings import findings
from rrpolicy.lab.lessons import LESSONS
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import say

CHART = ".js-plotly-plot:visible"


def answer_of(name, *settings, seed=0):
    run = LESSONS[name].run(seed, *settings)
    return say([run.answer, *run.detail]).split()


@pytest.mark.slow
def test_every_lesson_answers_and_follows_its_controls(visit):
    app = visit("learn")
    assert app.answer.split() == answer_of("denoising", 3, "medium")
    app.press(say("lesson_control.rank"), "Home")
    lowest = answer_of("denoising", 1, "medium")
    assert app.answer.split() == lowest
    for lesson in LESSONS.values():
        app.open_tab(say(lesson.tab))
        app.page.get_by_role("heading", name=say(lesson.question)).wait_for()
        app.page.locator(CHART).first.wait_for()
        assert app.errors() == []
    app.open_tab(say("lesson.robustness_tab"))
    app.page.get_by_text(say("lesson_control.break_outcomes")).click()
    assert app.settle().answer.split() == answer_of("robustness", True, False)
    assert app.open_tab(say("lesson.denoising_tab")).answer.split() == lowest
    assert app.click(say("learn.redraw")).answer.split() != lowest


@pytest.mark.slow
def test_a_lesson_keeps_its_settings_in_another_language(visit):
    app = visit("learn").choose(say("lesson_control.noise"), say("lesson_name.high"))
    app.choose(say("app.language"), "Français")
    with addressing(Locale("fr")):
        assert app.answer.split() == answer_of("denoising", 3, "high")
        app.choose(say("lesson_control.noise"), say("lesson_name.low"))
        assert app.answer.split() == answer_of("denoising", 3, "low")


def test_an_experiment_downloads_what_the_library_gives(visit, tmp_path):
    app, expected = visit("learn"), simulate("bound", draws=5)
    app.open_tab(say("learn.free_play"))
    app.choose(say("learn.experiment"), say("experiment.bound"))
    app.page.get_by_text(say("learn.world")).click()
    app.settle()
    app.press(say("learn.data_sets"), "Home")
    found, _ = findings("bound", expected)
    assert found in app.click(say("learn.run")).answer
    app.page.locator(CHART).wait_for()
    app.page.get_by_text(say("learn.numbers")).click()
    results = pd.read_csv(app.download(say("learn.download"), tmp_path / "results.csv"))
    pd.testing.assert_frame_equal(results, expected)
    app.press(say("world.noise"), "End")
    assert found not in app.text and say("learn.invitation") in app.text
    assert app.errors() == []
