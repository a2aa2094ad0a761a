"""The main job, on a new server, as a newcomer does it."""

from urllib.parse import urlparse

from playwright.sync_api import expect

from rrpolicy.settings.study_file import read_data, study_from_toml
from rrpolicy.text.wording import Wording, say
from rrpolicy.ui.shell import PAGES
from tests.browser.driver import App, server
from tests.trials import make_trial


def plotted(app):
    """By name, each estimate's figures and where the chart puts its point."""
    rows = app.page.locator(".row-chart div.row")
    expect(rows.first).to_be_visible()
    read = """rows => rows.map(row => [row.querySelector('.name').textContent,
      [row.querySelector('.detail').textContent, row.querySelector('.point').style.left]])"""
    return dict(rows.evaluate_all(read))


def test_open_cold_upload_weight_rank_and_change_page(browser, tmp_path):
    make_trial(800).drop(columns="village").to_csv(tmp_path / "trial.csv", index=False)
    with server() as address:
        app = App.open(browser, f"{address}/compare")
        hosts = set()
        app.page.on("request", lambda request: hosts.add(urlparse(request.url).netloc))
        assert say("app.no_data") in app.text

        app.go("Data").upload(tmp_path / "trial.csv").confirm().go("Compare")
        first, sentence = plotted(app), app.answer
        assert len(first) == 10
        expect(app.page.locator(".row-chart .point").first).to_have_css("position", "absolute")
        assert {name.split(",")[0] for name in first} == {"DM", "IPW", "DR", "CV"}

        app.press("y0", "End")
        reweighted = plotted(app)
        assert app.answer != sentence
        assert all(reweighted[name] != first[name] for name in first)

        app.choose("Rank", "3").choose("Compared with", "Treating everyone")
        full_rank, sentence = plotted(app), app.answer
        assert reweighted["DM, denoised"] != reweighted["DM, plain"]
        assert len(full_rank) == 6 and "DM, plain = denoised" in full_rank

        for name in [*(say(f"page.{name}") for name in PAGES), "Compare"]:
            app.go(name)
            assert not app.errors(), name
            if name in (
                "Home",
                "Priorities",
                "Rank",
                "Compare",
                "Targeting",
                "Trade-offs",
                "Report",
            ):
                expect(app.slider("y0")).to_have_value("100")
                expect(app.slider("y1")).to_have_value("50")
        assert (plotted(app), app.answer) == (full_rank, sentence)
        assert hosts <= {urlparse(address).netloc, ""}

        stranger = App.open(browser, f"{address}/compare")
        assert say("app.no_data") in stranger.text
        for visitor in (app, stranger):
            visitor.page.context.close()


def test_one_click_gives_a_result_and_a_threshold_can_be_compared(visit, tmp_path):
    app = visit().click("Anti-poverty")
    clear = Wording("household")("evidence.clear", simple="").rstrip(" .")
    assert clear in app.answer and "synthetic" in app.text.lower()
    app.go("Compare").choose("Policy", "A threshold on a covariate")
    assert "at or below" in app.answer
    before = plotted(app)
    app.choose("Treat those", "Above")
    assert "above" in app.answer and plotted(app) != before
    app.press("Wages", "Home").click("Reset")
    expect(app.slider("Wages")).to_have_value("50")

    assert say("app.synthetic") in app.go("Report").page.locator("h1").inner_text()
    setup = study_from_toml(app.download("Study file", tmp_path / "study.toml").read_bytes())
    app.download("Sample data", tmp_path / setup.data.name)
    assert len(read_data(setup, tmp_path)) == 4139


def test_folded_parts_are_filled_when_opened_and_follow_the_sliders(visit):
    app = visit("priorities?sample=anti_poverty_synthetic")
    app.page.get_by_text("Exchange rates between").click()
    before = app.settle().page.get_by_role("table").inner_text()
    assert app.press("Wages", "End").page.get_by_role("table").inner_text() != before

    assert "import rrpolicy" not in app.go("Report").text
    app.page.get_by_text("The same in Python").click()
    expect(app.page.locator("code", has_text="import rrpolicy")).to_be_visible()


def test_old_numbers_fade_while_new_ones_are_slow_to_come(visit):
    app = visit("targeting?sample=anti_poverty_synthetic")
    chart = app.page.locator(".stElementContainer", has=app.page.locator(".row-chart")).first
    gone_stale = "part => (part.dataset.stale = 'true', getComputedStyle(part).opacity)"
    expect(chart).to_have_attribute("data-stale", "false")
    # Without the app's own styles, Streamlit's fade would pass for it.
    expect(chart).to_have_css("--freshness", "1")
    assert chart.evaluate(gone_stale) == "1"
    expect(chart).to_have_css("opacity", "0.33")


def test_on_a_phone_the_list_of_pages_closes_once_one_is_chosen(visit):
    app = visit(width=390)
    opener = app.page.get_by_test_id("stExpandSidebarButton")
    opener.click()
    expect(opener).to_be_hidden()
    app.settle().go("Data")
    expect(opener).to_be_visible()
