"""`actby eval`: the experiments and the speed benchmark."""

from .commands import app

__all__ = ["app"]
