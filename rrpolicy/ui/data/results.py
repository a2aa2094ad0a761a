"""What the page says of the analysis in use."""

from rrpolicy.advice.fit_notes import fit_notes
from rrpolicy.ui import elements, shell
from rrpolicy.ui.data.log import show_log
from rrpolicy.ui.workspace import Workspace


def show(workspace: Workspace) -> None:
    elements.answer(f"{len(workspace.study.arm):,} rows are used.")
    show_log([*workspace.study.log(), *fit_notes(workspace.fitted)], "Cleaning log")
    shell.link("priorities", "Next: say what counts as success")
