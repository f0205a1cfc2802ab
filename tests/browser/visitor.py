"""A visitor without a browser, who speaks Streamlit's websocket protocol to our own server."""

import asyncio
import time
from contextlib import asynccontextmanager
from typing import NamedTuple

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect


class Answer(NamedTuple):
    kind: str  # "page" or "poll"
    at: float
    seconds: float


@asynccontextmanager
async def visiting(address):
    url = address.replace("http", "ws", 1) + "/_stcore/stream"
    async with connect(url, subprotocols=["streamlit"], max_size=None, proxy=None) as socket:
        yield Visitor(socket)


class Visitor:
    def __init__(self, socket):
        self.socket, self.page, self.text = socket, "", ""
        self.widget_ids, self.timer, self.answers = {}, None, []
        self.pressed_run = float("inf")

    async def open(self, page):
        self.page = page
        await self._ask("page")

    async def use(self, key, **value):
        await self._ask("page", widget_states={"widgets": [{"id": self.widget_ids[key], **value}]})

    async def search(self, graph_text, cutoff):
        await self.use("source", string_array_value={"data": ["Upload"]})
        await self.use("pasted", string_value=graph_text)
        await self.use("cutoff", double_value=cutoff)
        self.pressed_run = time.perf_counter()
        await self.use("run", trigger_value=True)

    async def await_text(self, words):
        """Poll as the page asks, like a browser."""
        while words not in self.text:
            assert self.timer, f"The page stands still without {words!r}."
            await asyncio.sleep(self.timer.interval)
            await self._ask("poll", fragment_id=self.timer.fragment_id, is_auto_rerun=True)

    async def _ask(self, kind, **state):
        started, timer, self.text = time.perf_counter(), None, ""
        request = BackMsg(rerun_script={"page_name": self.page, **state})
        await self.socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self.socket.recv())
            if message.HasField("new_session"):
                timer, self.text = None, ""
            elif message.HasField("auto_rerun"):
                timer = message.auto_rerun
            elif message.delta.HasField("new_element"):
                self._see(message.delta.new_element)
            elif message.HasField("script_finished") and (
                message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                break
        if message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
            self.timer, kind = timer, "page"
        self.answers.append(Answer(kind, started, time.perf_counter() - started))

    def _see(self, element):
        kind = element.WhichOneof("type")
        assert kind != "exception", "The page shows an exception."
        content = getattr(element, kind)
        if kind == "html":
            assert 'class="problem"' not in content.body, content.body
            self.text += content.body
        elif widget_id := getattr(content, "id", ""):
            self.widget_ids[widget_id.split("-", 2)[-1].partition("--")[0]] = widget_id
