import hashlib
import zipfile

import pandas as pd
import pytest
from babel import Locale
from playwright.sync_api import expect

import rrpolicy as rr
from rrpolicy.settings.methods import RuleSettings
from rrpolicy.settings.priorities import sliders_for
from rrpolicy.settings.setup import DataFile, Setup
from rrpolicy.settings.spec import StudySpec
from rrpolicy.settings.study_file import study_to_toml
from rrpolicy.text.audience import addressing
from rrpolicy.text.wording import Wording, say
from tests.export.test_sql import on_sqlite
from tests.registry import people
from tests.trials import COVARIATES, make_trial

HTML = say("handout.brief", format="HTML")
HOUSEHOLDS = Wording("household")
AWKWARD = '<b>y</b> **z** "q" mmmmmmmm'
CLIPPED = """() => [...document.querySelectorAll('.row-chart .words')].filter(words =>
  words.scrollWidth > words.clientWidth).map(words => words.textContent)"""


def saved_files(folder, **effects):
    frame = make_trial(**effects).drop(columns="village").rename(columns={"y2": AWKWARD})
    frame.insert(0, "id", [f"{i:04d}" for i in range(len(frame))])
    frame.to_csv(data := folder / "trial.csv", index=False)
    spec = StudySpec("arm", 0, ("y0", "y1", AWKWARD), tuple(COVARIATES), id="id")
    file = DataFile(data.name, hashlib.sha256(data.read_bytes()).hexdigest())
    setup = Setup(file, spec, sliders_for(spec.outcomes), targeting=RuleSettings(budget=0.3))
    (folder / "start.toml").write_text(study_to_toml(setup), "utf-8")
    return data, folder / "start.toml"


def restored(visit, data, study):
    app = visit("data").upload(data).upload(study, nth=1)
    app.page.locator(".st-key-answer").wait_for()
    return app


def brief_text(app, path):
    """Opened from disk. It must ask for nothing else."""
    page, asked = app.page.context.new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(path.as_uri())
    assert asked == [path.as_uri()]
    assert AWKWARD in "".join(page.locator("figure").all_inner_texts())
    assert page.evaluate(CLIPPED) == []
    text = page.locator("body").inner_text()
    page.close()
    return text


@pytest.mark.slow
def test_a_saved_study_gives_the_same_numbers_in_a_new_browser(visit, tmp_path):
    data, start = saved_files(tmp_path)
    first = restored(visit, data, start).go("Trade-offs").open_tab("Scenarios")
    for name, key in (("Finance", "End"), ("Health", "Home")):
        first.press("y0", key).page.get_by_label("Scenario name").fill(name)
        first.click("Save scenario")
    answer = first.go("Report").answer
    study = first.download("Study file", tmp_path / "study.toml")
    before = brief_text(first, first.download(HTML, tmp_path / "first.html"))
    for expected in (answer.splitlines()[0], "Finance", "Health", AWKWARD):
        assert expected in before

    second = restored(visit, data, study).go("Report")
    assert second.answer == answer
    assert brief_text(second, second.download(HTML, tmp_path / "again.html")) == before

    listed = rr.read_table(second.download("Assignment list (Excel)", tmp_path / "list.xlsx"))
    second.open_tab("A registry")
    rule = rr.load_rule(second.download("Rule (JSON)", tmp_path / "rule.json"))
    expect(second.page.get_by_text(say("handout.query", limited=True))).to_be_visible()
    query = second.download("Rule (SQL)", tmp_path / "query.sql").read_text("utf-8")
    assert query.strip() == rule.to_sql(table="registry")
    sql = (
        second.fill("Table to score", "")
        .download("Rule (SQL)", tmp_path / "rule.sql")
        .read_text("utf-8")
    )
    frame = rr.read_table(data)
    assert listed["assigned_arm"].tolist() == rule.predict(frame).tolist() == on_sqlite(sql, frame)
    assert listed["id"].tolist() == frame["id"].tolist()
    assert not first.errors() + second.errors()


def test_a_brief_with_a_tree_draws_it_offline(visit, tmp_path):
    app = restored(visit, *saved_files(tmp_path)).go("Targeting")
    app.choose("Kind of rule", "Decision tree").go("Report")
    assert "If up to" in brief_text(app, app.download(HTML, tmp_path / "tree.html"))


@pytest.mark.slow
def test_without_support_for_targeting_the_list_is_a_lottery(visit, tmp_path):
    app = restored(visit, *saved_files(tmp_path, average=0.8, slope=0)).go("Report")
    expect(app.page.get_by_role("radio", name="Lottery (recommended)")).to_be_checked()
    listed = pd.read_csv(app.download("Assignment list (CSV)", tmp_path / "list.csv"))
    assert listed["assigned_arm"].sum() == 180

    new = make_trial(200, seed=9)[COVARIATES].assign(x1=lambda f: f["x1"] + 3, id=range(200))
    new.to_csv(tmp_path / "new.csv", index=False)
    app.open_tab("New households").upload(tmp_path / "new.csv")
    app.page.get_by_text("Learned rule", exact=True).first.click()
    assert (
        HOUSEHOLDS("unsupported_rule") in app.settle().text and say("project.withheld") in app.text
    )
    scored = pd.read_csv(app.download("Scored list (CSV)", tmp_path / "scored.csv"))
    assert scored["assigned_arm"].sum() == 60
    assert "Scored list" not in app.click("Remove new").text and "Scored list" in app.undo().text
    assert not app.errors()


def test_a_list_in_other_words_is_matched_scored_and_projected(visit, tmp_path):
    people.trial().drop(columns=["village", "price"]).to_csv(
        data := tmp_path / "trial.csv", index=False
    )
    spec = StudySpec("arm", 0, ("income",), tuple(people.COVARIATES), id="id")
    setup = Setup(
        DataFile(data.name), spec, sliders_for(spec.outcomes), targeting=RuleSettings(budget=0.3)
    )
    (study := tmp_path / "study.toml").write_text(study_to_toml(setup), "utf-8")
    listed = people.people(shift=0.4)
    listed.loc[1, "id"] = listed.at[0, "id"]
    people.in_spanish(listed).to_csv(tmp_path / "padron.csv", index=False, sep=";")
    app = restored(visit, data, study).go("Report").open_tab("New households")
    assert "Scored list" not in app.upload(tmp_path / "padron.csv").text
    repeated = HOUSEHOLDS("list.repeated_id", names=["folio"], rows=2, first=1, second=2)
    assert repeated in "".join(app.click("Use these matches").errors())

    expected = rr.load_study(study).fit().recommend().project(listed, reviewed=True)
    assert expected.summary.replace("\u2060", "")[:60] in app.click("I have checked").text
    assert f"{expected.gain.value:+.3f}" in app.text and say("project.each_place") in app.text
    scored = pd.read_csv(app.download("Scored list (CSV)", tmp_path / "scored.csv"))
    assert scored["assigned_arm"].tolist() == expected.arms.tolist()
    rule = rr.load_rule(app.open_tab("A registry").download("Rule (JSON)", tmp_path / "rule.json"))
    assert "destreza" in rule.columns

    app.open_tab("New households").page.get_by_text("Match the list to the study").click()
    app.settle().choose("skill", "Not in the list").click("Use these matches")
    assert "changes the gain by −" in app.text
    assert "Scored list" in app.click("Learn again").text
    assert "Learn again" in app.undo().text and not app.errors()


def test_in_french_the_downloads_are_on_screen_and_in_french(visit, tmp_path):
    with addressing(Locale("fr")):
        word, listed = say("handout.brief", format="Word"), say("handout.assignments", format="CSV")
        chosen, control = HOUSEHOLDS("reason.in"), say("label.control")
    data, study = saved_files(tmp_path)
    app = visit("data", locale="fr-FR").upload(data).upload(study, nth=1)
    app.page.locator(".st-key-answer").wait_for()
    box = app.go("Rapport").page.locator(".st-key-downloads").bounding_box()
    assert box["y"] + box["height"] <= 720
    with zipfile.ZipFile(app.download(word, tmp_path / "brief.docx")) as brief:
        assert control in brief.read("word/document.xml").decode()
    rows = pd.read_csv(app.download(listed, tmp_path / "list.csv"))
    assert rows["assigned_reason"].str.startswith(chosen).equals(rows["assigned_arm"] == 1)
    assert rows["assigned_arm_label"].eq(control).equals(rows["assigned_arm"] == 0)
