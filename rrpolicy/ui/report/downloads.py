"""Files for the meeting, for a registry and for the record. Each is built when it is clicked."""

import re
from collections.abc import Callable
from dataclasses import replace
from hashlib import sha256
from pathlib import Path, PurePath
from typing import Any

import streamlit as st

from rrpolicy.report import brief_html
from rrpolicy.report.script import python_script
from rrpolicy.scoring.rule_file import rule_to_json
from rrpolicy.scoring.sql import rule_to_sql
from rrpolicy.settings.samples import SAMPLE_FOLDER, SAMPLES
from rrpolicy.settings.setup import DataFile
from rrpolicy.settings.study_file import study_to_toml
from rrpolicy.ui import shell
from rrpolicy.ui.targeting.verdict import Result
from rrpolicy.ui.workspace import Workspace

_DATABASES = {
    "standard": "Standard SQL",
    "postgresql": "PostgreSQL",
    "duckdb": "DuckDB",
    "sqlite": "SQLite",
    "spark": "Spark",
}


def file_stem(workspace: Workspace, name: str | None = None) -> str:
    stem = re.sub(r"[^\w-]+", "_", PurePath(name or workspace.setup.data.name).stem)[:60] or "study"
    marked = not workspace.setup.synthetic or "synthetic" in stem
    return stem if marked else f"{stem}_synthetic"


def button(
    label: str,
    build: Callable[[], str | bytes],
    name: str,
    mime: str,
    primary: bool = False,
    disabled: bool = False,
) -> None:
    st.download_button(
        label,
        build,
        name,
        mime,
        on_click="ignore",
        type="primary" if primary else "secondary",
        icon=":material/download:",
        disabled=disabled,
    )


def meeting(workspace: Workspace, result: Result) -> None:
    setup, analysis, stem = workspace.setup, workspace.analysis, file_stem(workspace)
    brief, study = st.columns(2)
    with brief:
        button(
            "Decision brief (HTML)",
            lambda: brief_html(setup, analysis, result.learned),
            f"{stem}_brief.html",
            "text/html",
            primary=True,
        )
        st.caption(
            "The recommendation, its evidence and its caveats. It opens offline, prints on A4 or "
            "Letter, and holds no household's row."
        )
    with study:
        button(
            "Study file (TOML)", lambda: study_to_toml(setup), f"{stem}.toml", "application/toml"
        )
        st.caption(
            "Your roles, weights and scenarios, without the data. Upload it with the same data on "
            "the Data page to carry on from here. The app keeps nothing once you leave."
        )
        if path := _sample_path(setup.data):
            button("Sample data (CSV)", path.read_bytes, path.name, "text/csv")
            st.caption("The command line and Python need this beside the study file.")


def _sample_path(data: DataFile) -> Path | None:
    """The bundled file that a study was opened from, if it was."""
    if data.name not in [f"{sample.name}.csv" for sample in SAMPLES]:
        return None
    path = SAMPLE_FOLDER / data.name
    return path if data.digest in ("", sha256(path.read_bytes()).hexdigest()) else None


def registry(workspace: Workspace, result: Result) -> None:
    rule, stem = (
        replace(result.advice.rule, synthetic=workspace.setup.synthetic),
        file_stem(workspace),
    )
    if rule.verdict == "blanket":
        st.warning(
            "These files hold the learned rule, which the data do not support. The recommended "
            "simple rule needs no formula.",
            icon=":material/warning:",
        )
    file, sql = st.columns(2)
    with file:
        button("Rule (JSON)", lambda: rule_to_json(rule), f"{stem}_rule.json", "application/json")
        st.caption("Scores a file of any length on your own computer:")
        st.code(
            "rrpolicy apply RULE.json households.csv --output assigned.csv", "bash", wrap_lines=True
        )
    with sql, shell.guarded():
        slot = st.container()
        dialect: Any = workspace.choice(
            st.selectbox,
            "Database",
            "report-dialect",
            "standard",
            options=list(_DATABASES),
            format_func=_DATABASES.get,
            width=240,
        )
        # Built now, since an error could not be shown once the button is clicked.
        expression = rule_to_sql(rule, dialect)
        with slot:
            button("Rule (SQL)", lambda: expression + "\n", f"{stem}_rule.sql", "text/plain")
            st.caption("One expression that gives the arm, for a table with the survey's columns.")


def python(workspace: Workspace) -> None:
    st.caption("Run beside the data file, this gives the same numbers.")
    st.code(python_script(workspace.setup), "python")
