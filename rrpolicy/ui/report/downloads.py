"""Files for the meeting, for a registry and for the record. Each is built when it is clicked."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import streamlit as st

from rrpolicy.advice import Advice
from rrpolicy.report.script import python_script
from rrpolicy.scoring.assignments import rule_for
from rrpolicy.scoring.rule_file import rule_to_json
from rrpolicy.scoring.spreadsheets import EXCEL_MIME
from rrpolicy.scoring.sql import doubts_on_sql, rule_to_sql
from rrpolicy.scoring.sql_dialects import DIALECTS
from rrpolicy.settings.samples import sample_file
from rrpolicy.settings.study_file import study_to_toml
from rrpolicy.ui import shell
from rrpolicy.ui.workspace import Workspace

_DATABASES = {name: dialect.title for name, dialect in DIALECTS.items()}
_TYPES = {".html": "text/html", ".toml": "application/toml", ".json": "application/json"}
_TYPES |= {".csv": "text/csv", ".sql": "text/plain", ".xlsx": EXCEL_MIME}


def file_stem(workspace: Workspace, name: str | None = None) -> str:
    stem = re.sub(r"[^\w-]+", "_", PurePath(name or workspace.setup.data.name).stem)[:60] or "study"
    marked = not workspace.setup.synthetic or "synthetic" in stem
    return stem if marked else f"{stem}_synthetic"


def button(label: str, build: Callable[[], str | bytes], name: str, **options: Any) -> None:
    """The file's type follows from its name."""
    mime = _TYPES[PurePath(name).suffix]
    st.download_button(
        label, build, name, mime, on_click="ignore", icon=":material/download:", **options
    )


def meeting(workspace: Workspace, advice: Advice) -> None:
    # Settings that are hidden under this kind of rule would only give warnings.
    setup = replace(advice.setup, targeting=advice.setup.targeting.in_use())
    stem = file_stem(workspace)
    brief, study = st.columns(2)
    with brief:
        button("Decision brief (HTML)", advice.to_html, f"{stem}_brief.html", type="primary")
        st.caption(
            "The recommendation, its evidence and its caveats. It opens offline, prints on A4 or "
            "Letter, and holds no row of the data."
        )
    with study:
        button("Study file (TOML)", lambda: study_to_toml(setup), f"{stem}.toml")
        st.caption(
            "Your roles, weights and scenarios, without the data. Upload it with the same data on "
            "the Data page to carry on from here. The app writes nothing to disk."
        )
        if path := sample_file(setup.data.name, setup.data.digest):
            button("Sample data (CSV)", path.read_bytes, path.name)
            st.caption("The command line and Python need this beside the study file.")


def registry(workspace: Workspace, advice: Advice, method: str) -> None:
    rule, stem = rule_for(advice, method), file_stem(workspace)
    file, sql = st.columns(2)
    with file:
        button("Rule (JSON)", lambda: rule_to_json(rule), f"{stem}_rule.json")
        st.caption("Scores a file of any length on your own computer:")
        st.code("rrpolicy apply RULE.json list.csv --output assigned.csv", "bash", wrap_lines=True)
    with sql, shell.guarded():
        slot = st.container()
        dialect = workspace.menu("Database", "report-dialect", _DATABASES, width=240)
        table = workspace.choice(
            st.text_input,
            "Table to score (optional)",
            "report-table",
            "",
            placeholder="social.registry",
            help="With a name you get a whole query, which is much quicker on a large table.",
            width=240,
        ).strip()
        # Built now, since an error could not be shown once the button is clicked.
        text = rule_to_sql(rule, dialect, table or None)
        with slot:
            button("Rule (SQL)", lambda: text + "\n", f"{stem}_rule.sql")
            form = "A query" if table else "One expression"
            st.caption(f"{form} that gives the arm, for a table with the survey's columns.")
        if doubts := doubts_on_sql(rule):
            workspace.caption(*doubts)


def python(workspace: Workspace) -> None:
    st.caption("Run beside the data file, this gives the same numbers.")
    st.code(python_script(workspace.setup), "python")
