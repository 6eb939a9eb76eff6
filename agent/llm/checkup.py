"""What `actby doctor` found."""

from typing import Literal

from pydantic import BaseModel, computed_field


class HealthCheck(BaseModel):
    """The result of one probe of the endpoint, with the fix if it did not pass."""

    name: str
    status: Literal["pass", "warn", "fail", "skip"]
    finding: str
    fix: str | None = None


class Checkup(BaseModel):
    """Every check of one model and endpoint. It is empty if no model is set."""

    model: str | None = None
    endpoint: str | None = None
    checks: list[HealthCheck] = []

    @computed_field
    @property
    def ok(self) -> bool:
        return all(check.status != "fail" for check in self.checks)
