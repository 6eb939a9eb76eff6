"""What `actby doctor` found."""

from typing import Literal

from pydantic import BaseModel, computed_field


class Check(BaseModel):
    name: str
    status: Literal["pass", "warn", "fail", "skip"]
    finding: str
    fix: str | None = None


class Checkup(BaseModel):
    """With no model set, there is nothing to check."""

    model: str | None = None
    endpoint: str | None = None
    checks: list[Check] = []

    @computed_field
    @property
    def ok(self) -> bool:
        return all(check.status != "fail" for check in self.checks)
