"""The teaching lab, opened with no data."""

import pandas as pd

from rrpolicy.lab import simulate
from rrpolicy.lab.lessons import LESSONS

CHART = ".js-plotly-plot:visible"


def test_every_lesson_answers_and_follows_its_controls(visit):
    app = visit("learn")
    assert "At rank 3," in app.answer
    app.press("Rank", "Home")
    assert "throws away real signal" in app.answer
    for lesson in LESSONS.values():
        app.open_tab(lesson.tab)
        app.page.get_by_role("heading", name=lesson.question).wait_for()
        app.page.locator(CHART).first.wait_for()
        assert app.errors() == []
    app.open_tab("Four methods")
    app.page.get_by_text("Break the outcome model").click()
    assert "DM does not" in app.settle().answer
    app.open_tab("Denoising")
    before = app.answer
    assert "At rank 1," in before
    assert app.click("Draw new samples").answer != before


def test_an_experiment_downloads_what_the_library_gives(visit, tmp_path):
    app = visit("learn")
    app.open_tab("Free play")
    app.choose("Experiment", "The bound beside the actual error")
    app.page.get_by_text("Change the world").click()
    app.settle()
    app.press("Data sets", "Home")
    assert "Bernstein term" in app.click("Run the experiment").answer
    app.page.locator(CHART).wait_for()
    app.page.get_by_text("The numbers, and the command").click()
    results = pd.read_csv(app.download("Download the results", tmp_path / "results.csv"))
    pd.testing.assert_frame_equal(results, simulate("bound", draws=5))
    app.press("Noise", "End")
    assert "Bernstein term is" not in app.text
    assert app.errors() == []
