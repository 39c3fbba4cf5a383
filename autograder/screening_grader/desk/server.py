"""Serve the desk to this computer alone. Every request must carry the token."""

import asyncio
import json
import secrets
import signal
from collections.abc import Callable
from pathlib import Path
from typing import Any

from tornado import httpserver, netutil, web

from ..errors import UserError
from ..points import Mistyped
from ..report.pages import render
from .marking import Marker
from .store import Conflict
from .views import REVIEW, View, view

_HOST = "127.0.0.1"
# Only the page's own script can run, whatever a student's text might become.
_POLICY = (
    "default-src 'none'; script-src 'nonce-{}'; style-src 'unsafe-inline'; img-src data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_SCRIPT = Path(__file__).with_name("page") / "desk.js"


def respond(marker: Marker, write_marks: Callable[[], str], request: dict[str, Any]) -> View:
    """Do what the page asks, and give the screen to show next. `error` says why nothing was done."""
    store, place, extra = marker.store, request.get("place", ""), {}
    try:
        store.catch_up()
        match request.get("action", ""):
            case "":
                pass
            case "write":
                extra["message"] = write_marks()
                store.catch_up()
            case "undo":
                for key in request["keys"]:
                    marker.undo(key)
                extra["message"] = "Undone."
            case "identical":
                extra["undo"] = marker.mark_identical(place, request["stamp"])
            case "rubric":
                extra["undo"] = marker.edit_rubric(place, request["stamp"], request["lines"])
                extra["message"] = "The rubric is saved, and applies to every answer that was marked with it."
            case "accept":
                extra |= {"undo": marker.accept(place), "message": "The mark stands."}
            case "set-mark":
                following = view(store, place, "on")["place"]  # the note itself is gone afterwards
                extra["undo"] = marker.set_mark(place, request["value"], request.get("reason", ""))
                place = following if following in store.doubts else REVIEW
                extra["message"] = "The new mark is saved, with its reason in the history."
            case action:
                extra["undo"] = marker.change(place, request["stamp"], action, request.get("value", ""))
    except Conflict as error:
        return view(store, place) | {"error": f"{error} This is how it stands now."}
    except UserError as error:
        return {"error": str(error), "typo": isinstance(error, Mistyped)}
    except OSError as error:
        return {"error": f"Nothing was saved. Cannot use {error.filename or 'a file'}: {error.strerror}."}
    return view(store, place, request.get("move", "")) | extra


class _Desk(web.RequestHandler):
    def initialize(self, token: str, marker: Marker, write_marks: Callable[[], str]) -> None:
        self.token, self.marker, self.write_marks = token, marker, write_marks

    def set_default_headers(self) -> None:
        self.set_header("Cache-Control", "no-store")
        self.set_header("Referrer-Policy", "no-referrer")
        self.set_header("X-Content-Type-Options", "nosniff")

    def prepare(self) -> None:
        if not secrets.compare_digest(self.get_query_argument("token", "").encode(), self.token.encode()):
            self.set_status(403)
            self.set_header("Content-Type", "text/plain; charset=utf-8")
            self.finish("Open the whole address that `screening mark` printed. It is new at each start.")

    def get(self) -> None:
        nonce = secrets.token_hex(16)
        self.set_header("Content-Security-Policy", _POLICY.format(nonce))
        self.write(render("desk.html", nonce=nonce, script=_SCRIPT.read_text(encoding="utf-8")))

    def post(self) -> None:
        try:
            request = dict(json.loads(self.request.body))
        except (ValueError, TypeError):
            raise web.HTTPError(400) from None
        self.write(respond(self.marker, self.write_marks, request))


def serve(marker: Marker, write_marks: Callable[[], str], port: int, started: Callable[[str], None]) -> int:
    """Serve until a signal comes, and return it. `started` gets the address. Port 0 is any free one."""
    token = secrets.token_hex(24)
    try:
        sockets = netutil.bind_sockets(port, _HOST)
    except OSError as error:
        raise UserError(f"Port {port} cannot be used ({error.strerror}). Leave --port out.") from error

    async def run() -> int:
        loop, stops = asyncio.get_running_loop(), asyncio.Queue[int]()
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
            if hasattr(signal, name):
                signal.signal(
                    getattr(signal, name),
                    lambda number, _: loop.call_soon_threadsafe(stops.put_nowait, number),
                )
        settings = {"token": token, "marker": marker, "write_marks": write_marks}
        # The usual log of requests would print the token.
        server = httpserver.HTTPServer(web.Application([("/", _Desk, settings)], log_function=lambda _: None))
        server.add_sockets(sockets)
        started(f"http://{_HOST}:{sockets[0].getsockname()[1]}/?token={token}")
        number = await stops.get()
        # Ignore repeats, which a closing terminal sends. A second Ctrl+C still stops the command.
        signal.signal(number, signal.SIG_IGN)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        server.stop()
        return number

    return asyncio.run(run())
