"""What every request must pass, and the headers that every response carries."""

import secrets
import socket
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address
from re import fullmatch

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ...tools.documents.limits import MAX_FILE_BYTES
from .errors import Refusal, response_for

MAX_JSON_BYTES = 1_000_000
MAX_UPLOAD_BYTES = MAX_FILE_BYTES
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_OPEN_TO_ALL = r"/|/openapi\.json|/favicon\.ico|/static/.*"
_UPLOADS = r"/api(?:/matters/[^/]+)?/files"


def is_loopback(host: str) -> bool:
    """Whether only this machine can reach the host."""
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def is_wildcard(host: str) -> bool:
    """Whether the host stands for all of this machine's addresses."""
    address = _address(host)
    return bool(address and address.is_unspecified)


@dataclass
class Guard:
    """Middleware that refuses foreign, unauthorised and oversized requests."""

    app: ASGIApp
    token: str
    host: str

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return
        started = False

        async def with_headers(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        try:
            headers = Headers(scope=scope)
            self._check_source(headers)
            if not fullmatch(_OPEN_TO_ALL, scope["path"]):
                self._check_token(headers)
            await self.app(scope, _limited(scope, headers, receive), with_headers)
        except ClientDisconnect:
            await response_for(Refusal("bad_request", "The request was cut short. Send it again."))(
                scope, receive, with_headers
            )
        except Exception as error:
            response = response_for(error)
            if not started:
                await response(scope, receive, with_headers)

    def _check_source(self, headers: Headers) -> None:
        host = ", ".join(headers.getlist("host")).lower()
        parts = fullmatch(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::\d{1,5})?", host)
        if not (parts and self._is_ours(parts[1] or parts[2])):
            raise Refusal(
                "foreign", "That is not this server's name. Use the address that 'actby serve' printed."
            )
        if any(origin.lower() != f"http://{host}" for origin in headers.getlist("origin")):
            raise Refusal(
                "foreign", "Another site may not use Actby. Use the address that 'actby serve' printed."
            )

    def _is_ours(self, name: str) -> bool:
        """Another site can point a name of its own at this machine, but it cannot own a bare address."""
        if is_loopback(name) or name == self.host.lower():
            return True
        return is_wildcard(self.host) and (bool(_address(name)) or name == socket.gethostname().lower())

    def _check_token(self, headers: Headers) -> None:
        scheme, _, given = headers.get("authorization", "").partition(" ")
        if not (secrets.compare_digest(given.encode(), self.token.encode()) and scheme.lower() == "bearer"):
            raise Refusal(
                "no_token",
                "The token is missing or out of date. Open the whole link that 'actby serve' printed.",
            )


def _limited(scope: Scope, headers: Headers, receive: Receive) -> Receive:
    """Counts the body as it arrives, since a sender need not declare its length."""
    is_upload = fullmatch(_UPLOADS, scope["path"])
    limit = MAX_UPLOAD_BYTES if is_upload else MAX_JSON_BYTES
    mend = "Add fewer files at a time, or split a large one." if is_upload else "Add long text as a file."
    too_large = Refusal("too_large", f"That is over the limit of {limit / 1_000_000:g} MB. {mend}")
    if (declared := headers.get("content-length", "")).isdecimal() and int(declared) > limit:
        raise too_large
    received = 0

    async def counting() -> Message:
        nonlocal received
        message = await receive()
        if (received := received + len(message.get("body", b""))) > limit:
            raise too_large
        return message

    return counting


def _address(host: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(host)
    except ValueError:
        return None
