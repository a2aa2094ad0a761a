"""The Word brief, read back with python-docx and set against the HTML one."""

import re
from io import BytesIO

import docx
import numpy as np
import pytest
from PIL import Image

from rrpolicy.report.blocks import Row, RowChart
from rrpolicy.report.pictures import as_png
from tests.report.test_brief import Brief
from tests.said import refused
from tests.trials import make_trial, study_of

HOSTILE = "Grants & <b>$x^$ \\frac{ \x07"


@pytest.fixture(scope="module")
def advice():
    study = study_of(make_trial(900), title=HOSTILE, labels={"y0": HOSTILE, "x0": HOSTILE})
    return study.fit().recommend(budget=0.3, learner="tree", depth=2, need="x1")


def squeezed(text):
    return re.sub(r"[\s\x07■]+", "", text)


@pytest.mark.parametrize("language", ["en", "fr", "es-MX"])
def test_it_says_what_the_web_page_says(advice, language, tmp_path):
    advice.to_docx(path := tmp_path / "brief.docx", language)
    document, page = docx.Document(path), advice.to_html(language)
    tags, text = [tag for tag, _ in Brief(page).tags], squeezed(Brief(page).text)
    styles = [paragraph.style.name for paragraph in document.paragraphs]
    assert styles[0] == "Title" and styles.count("Heading 2") == tags.count("h2")
    assert len(document.tables) == tags.count("table")
    assert len(document.inline_shapes) >= page.count('class="row-chart"') > 3
    cells = [cell for table in document.tables for row in table.rows for cell in row.cells]
    said = [squeezed(part.text) for part in (*document.paragraphs, *cells)]
    assert not [words for words in said if words not in text]
    assert squeezed(HOSTILE) == said[0]
    assert document.core_properties.language == language and not document.core_properties.author


def test_the_first_page_has_the_summary_one_table_and_one_chart(advice, tmp_path):
    advice.to_docx(path := tmp_path / "brief.docx")
    front = docx.Document(path).element.xml.partition("<w:pageBreakBefore")[0]
    assert (front.count("<w:tbl>"), front.count("<w:drawing>")) == (1, 1)
    assert front.count('"ListBullet"') == len(advice.recommendation.main_caveats)
    words = squeezed("".join(re.findall(r"<w:t[ >][^<]*", front)))
    assert squeezed(advice.summary.partition(".")[0]) in words


def test_a_picture_draws_bars_in_proportion():
    rows = [Row("a", "", 2.0, colour="#ff0000"), Row("b", "", -1.0, colour="#0000ff")]
    pixels = np.array(Image.open(BytesIO(as_png(RowChart(rows, "x"), rows, 6))).convert("RGB"))
    red, blue = (np.nonzero((pixels == hue).all(2))[1] for hue in ([255, 0, 0], [0, 0, 255]))
    assert np.ptp(red) / np.ptp(blue) == pytest.approx(2, rel=0.02) and blue.max() <= red.min() + 2


def test_a_bad_language_or_path_writes_nothing(advice, tmp_path):
    with refused("no_such.language", name="de"):
        advice.to_docx(tmp_path / "brief.docx", "de")
    with pytest.raises(ValueError, match="nowhere"):
        advice.to_docx(tmp_path / "nowhere" / "brief.docx")
    assert not [*tmp_path.iterdir()]
