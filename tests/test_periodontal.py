"""What the manual says of the Obstetrics and Periodontal Therapy trial holds."""

import runpy

from tests.test_docs import ROOT, examples


def test_targeting_pays_for_gums_and_not_for_births(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = ROOT / "docs" / "tutorial.md"
    ((_, code),) = examples(page)
    (tmp_path / "example.py").write_text(code, encoding="utf-8")
    made = runpy.run_path("example.py")
    for name, evidence in (("for_gums", "clear"), ("for_births", "none")):
        gain = made[name].gain
        assert made[name].evidence == evidence
        assert f"{gain.ci_low:+.2f} to {gain.ci_high:+.2f}".replace("-", "−") in page.read_text(
            "utf-8"
        )
