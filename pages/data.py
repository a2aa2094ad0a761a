from rrpolicy.ui import shell

with shell.page("data"):
    workspace = shell.require_study()
