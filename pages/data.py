import streamlit as st

from rrpolicy.text.wording import say
from rrpolicy.ui import controls, samples, shell, visitor
from rrpolicy.ui.data import files, flow, results
from rrpolicy.ui.elements import md
from rrpolicy.ui.workspace import current

with shell.page("page.data_question", about_study=False):
    workspace, draft = current(), flow.current_draft()
    if workspace is not None:
        controls.sidebar(workspace)
    files.uploaders(draft)

    # One container, so that messages coming and going do not move the form's widgets.
    with st.container():
        if draft.unread and draft.unread.upload:
            files.reading_question(draft, draft.unread, draft.unread.upload)
            st.stop()
        if draft.incoming and not draft.unread:
            files.join_or_replace(draft, draft.incoming)
            st.stop()
        if draft.unread:
            kept = [say("data.unchanged")] if workspace else []
            st.error(md(" ".join([draft.unread.message, *kept])))
            st.button(say("data.dismiss"), "data-dismiss", on_click=draft.dismiss)
        flow.saved_study(draft)
        pending = workspace is None or draft.differs_from(workspace.setup)
        if workspace is not None and pending:
            flow.difference(draft, workspace)

    if draft.form is not None:
        flow.form(draft, draft.form, pending)
    elif draft.saved is None:
        st.caption(files.formats())
        st.header(say("data.try_sample"), anchor=False)
        samples.offer()

    if workspace is not None and draft.form is not None and not pending:
        for notice in draft.notices:
            st.warning(md(workspace.say(notice)))
        results.show(workspace, draft, draft.form)
    elif workspace is None and draft.uploads:
        visitor.forget_button()
