"""The one door, for a notebook, the app and the command line: Study, Fit, Advice and Rule."""
