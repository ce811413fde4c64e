"""A visitor that speaks Streamlit's websocket protocol without a browser, so that a load test times the server."""

import asyncio
import re
import secrets
import time
from typing import Any
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from benchmarks.browser import Server
from cliquescope.formats.table.unpacking import File
from cliquescope.formats.workspace import UPLOAD, Workspace
from ui.session import store
from ui.session.browser_key import COOKIE
from ui.session.kept_work import new_work
from ui.session.snapshot import snapshot_of
from ui.session.visitor import Visitor

_POLL_SECONDS = 0.3


class LightVisitor:
    """Its upload is put into the server's store beforehand, so the two must share a cache folder."""

    def __init__(self, upload: File, **settings: Any) -> None:
        self._key, work = secrets.token_hex(32), new_work()
        visitor = Visitor(UPLOAD, upload=upload, settings={"balanced-clique": settings})
        store.save(
            self._key, work, Workspace(snapshot_of(visitor), {"graph": upload}), {"graph": store.content_name(upload)}
        )
        self._query, self._sliders, self._cached = f"graph={UPLOAD}&work={work}", dict[str, str](), set[str]()

    async def arrive(self, server: Server, expected: str) -> None:
        address, cookie = f"ws://{urlsplit(server.address).netloc}/_stcore/stream", {"Cookie": f"{COOKIE}={self._key}"}
        self._socket = await connect(address, additional_headers=cookie, max_size=None, proxy=None, ping_interval=None)
        await self._run_until(expected)

    async def _run(self, label: str | None, value: str) -> str:
        """Run the page, as a browser asks for it. Returns the page's HTML."""
        request, texts = BackMsg(), []
        request.rerun_script.query_string = self._query
        request.rerun_script.cached_message_hashes.extend(self._cached)
        if label:
            request.rerun_script.widget_states.widgets.add(id=self._sliders[label]).string_array_value.data.append(
                value
            )
        await self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._socket.recv(decode=False))
            element = message.delta.new_element
            if message.metadata.cacheable:
                self._cached.add(message.hash)
            if element.HasField("slider"):
                self._sliders[element.slider.label] = element.slider.id
            texts.append(element.html.body)
            if message.HasField("script_finished") and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return "".join(texts)

    async def _run_until(self, expected: str, label: str | None = None, value: str = "") -> None:
        while not re.search(expected, await self._run(label, value)):
            await asyncio.sleep(_POLL_SECONDS)

    async def slide(self, label: str, value: str, expected: str) -> float:
        """The seconds until a whole page has come that matches the expected pattern."""
        started = time.perf_counter()
        await self._run_until(expected, label, value)
        return time.perf_counter() - started

    async def leave(self) -> None:
        await self._socket.close()
        store.forget(self._key)
