from rrpolicy.ui import shell

with shell.page("compare"):
    workspace = shell.require_study()
