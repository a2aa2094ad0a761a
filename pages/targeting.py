from rrpolicy.ui import shell

with shell.page("targeting"):
    workspace = shell.require_study()
