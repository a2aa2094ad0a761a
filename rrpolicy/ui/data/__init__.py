"""The Data page: files, the form that describes them, and the checks of the study in use."""
