from rrpolicy.ui import shell

with shell.page("learn"):
    workspace = shell.require_study()
