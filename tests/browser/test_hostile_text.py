"""Markup in a file's names, labels and values stays text, and makes the browser fetch nothing."""

from urllib.parse import urlparse

import numpy as np
import openpyxl
import pyreadstat

from tests.trials import make_trial

# Each part would leave an element behind if it were read as markup. The addresses are relative,
# so a failure asks only the app's own server.
MARKUP = '<i>a</i> <img src=leak> ![b](leak) [c](leak) **d** $e$ :red[f] :smile: "g" -> `h`'
LEAKS = """() => [...document.querySelectorAll('a, img, i, em, strong, code, .katex, tspan, span')]
  .filter(e => /leak/.test(e.getAttribute('href') ?? e.getAttribute('xlink:href') ?? e.src ?? '')
    || e.matches('.katex') || /^[adfh]$|😄/u.test(e.textContent)).map(e => e.outerHTML)"""
PAGES = ("Home", "Data", "Priorities", "Rank", "Compare", "Targeting", "Trade-offs", "Report")


def hostile_file(folder):
    frame = make_trial(400).drop(columns="village")
    frame["x3"] = np.digitize(frame["x0"], [-0.5, 0.5])
    frame.insert(0, "hhid", [f"=1+{i}" for i in range(len(frame))])
    path = folder / "<img src=leak> **d** $e$ :smile:.sav"
    pyreadstat.write_sav(
        frame,
        path,
        column_labels={name: f"={name} {MARKUP}" for name in ("y0", "y1", "x0", "x3")},
        variable_value_labels={
            "arm": {0: "Control", 1: f"=T {MARKUP}"},
            "x3": {code: f"={code} {MARKUP}" for code in range(3)},
        },
    )
    return path


def test_every_page_tab_and_export_shows_markup_as_text(visit, address, tmp_path):
    app, asked = visit("data", height=1400), []
    app.page.context.on("request", lambda request: asked.append(request.url))
    app.upload(hostile_file(tmp_path)).confirm()
    app.page.locator(".st-key-answer").wait_for()
    for name in PAGES:
        for tab in app.go(name).tabs().all() or [None]:
            if tab and not tab.is_checked():
                tab.click()
                app.settle()
            assert app.page.evaluate(LEAKS) == [], (name, tab)
            assert not app.errors(), (name, tab)
        assert MARKUP in app.page.locator("body").inner_text().replace("\u2060", ""), name

    app.open_tab("This study")
    sheet = openpyxl.load_workbook(app.download("list (Excel)", tmp_path / "list.xlsx")).active
    cells = [cell for row in sheet.iter_rows() for cell in row]
    assert "=1+0" in [cell.value for cell in cells]
    assert all(cell.data_type != "f" for cell in cells)

    brief = app.download("brief (HTML)", tmp_path / "brief.html")
    app.page.goto(brief.as_uri())
    app.page.locator("figure").last.wait_for()
    assert app.page.evaluate(LEAKS) == []
    assert MARKUP in app.page.locator("body").inner_text()
    assert {urlparse(url).netloc for url in asked} <= {urlparse(address).netloc, ""}
    assert not [url for url in asked if urlparse(url).path.endswith("/leak")]
