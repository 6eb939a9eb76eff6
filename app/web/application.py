"""The page, the routes and the guard, put together."""

import mimetypes
from importlib.metadata import version
from pathlib import Path

from fastapi import APIRouter, Depends, FastAPI, Response
from fastapi.exceptions import RequestValidationError
from fastapi.security import HTTPBearer
from starlette.exceptions import HTTPException

from ...tools.errors import ActbyError
from . import errors, matter_routes, paper_routes, rule_routes
from .guards import Guard
from .streams import MatterLocks

_STATIC = Path(__file__).with_name("static")
# Windows can map these to plain text, which a browser then refuses to run.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml"}


def build_application(token: str, host: str = "127.0.0.1") -> FastAPI:
    """Build the FastAPI application, guarded by `token`."""
    app = FastAPI(
        title="Actby",
        version=version("actby"),
        description="The routes behind the workbench. Send the token that `actby serve` prints.",
        # The interactive pages load scripts from elsewhere, and telemetry would report on requests.
        docs_url=None,
        redoc_url=None,
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.locks = MatterLocks()
    api = APIRouter(
        prefix="/api",
        # This only documents the token. The guard checks it, before any body is read.
        dependencies=[Depends(HTTPBearer(auto_error=False))],
        responses={"default": {"model": errors.Failure, "description": "The cause and the fix."}},
    )
    for module in (rule_routes, matter_routes, paper_routes):
        api.include_router(module.router)
    app.include_router(api)
    app.add_api_route("/", _page, include_in_schema=False)
    app.add_api_route("/static/{name:path}", _asset, include_in_schema=False)
    for kind in (ActbyError, HTTPException, RequestValidationError):
        app.add_exception_handler(kind, errors.handle_error)
    app.add_middleware(Guard, token=token, host=host)
    return app


def _page() -> Response:
    return _asset("index.html")


def _asset(name: str) -> Response:
    """The name is looked up among the shipped files, and never made into a path."""
    shipped = {path.relative_to(_STATIC).as_posix(): path for path in _STATIC.rglob("*") if path.is_file()}
    if (path := shipped.get(name)) is None:
        raise HTTPException(404)
    return Response(path.read_bytes(), media_type=_TYPES.get(path.suffix) or mimetypes.guess_type(name)[0])
