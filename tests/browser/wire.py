"""A tab without a browser: it speaks Streamlit's protocol, and takes no time from the server."""

import re
from dataclasses import dataclass, field
from urllib.request import Request
from uuid import uuid4

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from tests.browser.driver import DIRECT

PATIENCE_SECONDS = 600


@dataclass
class Tab:
    """`elements` are those of the last run, and `places` all the places in line so far."""

    address: str
    cookie: str = ""
    page: str = ""
    elements: list = field(default_factory=list)
    places: list = field(default_factory=list)

    def __enter__(self):
        self._socket = connect(
            f"ws{self.address.removeprefix('http')}/_stcore/stream",
            origin=re.match("http://[^/]+", self.address)[0],
            subprotocols=["streamlit"],
            additional_headers={"Cookie": self.cookie},
            proxy=None,
            max_size=None,
            open_timeout=PATIENCE_SECONDS,
            ping_interval=None,
        ).__enter__()
        return self

    def __exit__(self, *_):
        self._socket.close()

    def run(self, query="", **widget):
        """Asks for a run, with a widget's new state, and takes in the page until it ends."""
        ask = BackMsg()
        ask.rerun_script.page_name, ask.rerun_script.query_string = self.page, query
        if widget:
            ask.rerun_script.widget_states.widgets.add(**widget)
        self._socket.send(ask.SerializeToString())
        while True:
            message = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS))
            kind, element = message.WhichOneof("type"), message.delta.new_element
            if kind == "new_session":
                self._session, self.elements = message.new_session.initialize.session_id, []
            elif kind == "script_finished" and message.script_finished == 0:
                return self
            elif waiting := re.match(r'<div class="in-line"\D+(\d+)', element.html.body):
                self.places.append(int(waiting[1]))
            elif name := element.WhichOneof("type"):
                self.elements.append(getattr(element, name))

    def go(self, page, query=""):
        self.page = page
        return self.run(query)

    def _id(self, label):
        return next(each.id for each in self.elements if label in getattr(each, "label", ""))

    def click(self, label):
        return self.run(id=self._id(label), trigger_value=True)

    def fill(self, label, text):
        return self.run(id=self._id(label), string_value=text)

    def slide(self, label, position):
        return self.run(id=self._id(label), double_array_value={"data": [position]})

    def upload(self, label, name, content):
        token = DIRECT.open(f"{self.address}/_stcore/health").headers["Set-Cookie"].split(";")[0]
        headers = {"Content-Type": "multipart/form-data; boundary=end", "Cookie": token}
        headers["X-Xsrftoken"] = token.partition("=")[2].strip('"')
        start = f'--end\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body, file = start.encode() + content + b"\r\n--end--\r\n", uuid4().hex
        url = f"{self.address}/_stcore/upload_file/{self._session}/{file}"
        DIRECT.open(Request(url, body, headers, method="PUT")).close()
        state = {"uploaded_file_info": [{"file_id": file, "name": name, "size": len(content)}]}
        return self.run(id=self._id(label), file_uploader_state_value=state)

    @property
    def text(self):
        """Of all that the page says, and its scripts, without Markdown's escapes."""
        parts = (getattr(each, part, "") for each in self.elements for part in ("body", "label"))
        return "\n".join(parts).replace("\\", "")

    @property
    def errors(self):
        alerts = (each for each in self.elements if each.DESCRIPTOR.name == "Alert")
        return [alert.body for alert in alerts if alert.format == alert.ERROR]
