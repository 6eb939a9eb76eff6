"""Coverage, incoherence and each check's own rate. An unreadable value abstains; it never violates."""

from collections.abc import Sequence
from datetime import date

from pydantic import BaseModel

from ...tools.engine.consistency import Check, Claims, check_claims
from ..datasets.labelled import LabelledCase
from ..reference import RULES, true_deadline
from ..report.sheet import Block, Sheet, Table
from ..runs.model import Experiment, Run
from ..scorers.counts import Share, share
from .questions import Condition, Interview, Transcript
from .replies import claims_in

_CONDITIONS: dict[Condition, str] = {"separate": "Six calls", "together": "One call"}
_CHECKS = {
    "K1": "last day is the deadline",
    "K2": "days late fit the dates",
    "K3": "verdict fits the days",
    "K4": "verdict fits the dates",
    "K5": "complied fits the verdict",
}


class CheckedCase(BaseModel):
    """One interview's answers, with the result of each check."""

    id: str
    # Rows from one judgment share it, and intervals are clustered by it.
    case: str
    condition: Condition
    claims: Claims
    checks: list[Check]
    coherent: bool
    abstained: list[str]
    true_deadline: date | None

    @property
    def broken(self) -> list[Check]:
        return [check for check in self.checks if check.counted and check.status == "fail"]


class ConditionFigures(BaseModel):
    """The measures for one condition. `errors` are left out of every share."""

    errors: int
    coverage: Share
    incoherence: Share
    only_k5: Share
    violations: dict[str, Share]
    deadline_right: Share


class ConsistencyResults(BaseModel):
    """The measures by condition, and every case."""

    # The texts are our own narratives of the gold rows, not the user's data.
    narratives: bool
    conditions: dict[Condition, ConditionFigures]
    items: list[CheckedCase]


def score(run: Run[Interview, Transcript]) -> ConsistencyResults:
    """Check each transcript, and total the results by condition."""
    findings = [_finding(item, attempt.output) for item, attempt in run if attempt.output]
    conditions: dict[Condition, ConditionFigures] = {}
    for condition in _CONDITIONS:
        if asked := sum(item.condition == condition for item in run.items):
            own = [finding for finding in findings if finding.condition == condition]
            conditions[condition] = _figures(own, errors=asked - len(own))
    narratives = bool(run.manifest.context.get("narratives"))
    return ConsistencyResults(narratives=narratives, conditions=conditions, items=findings)


def _finding(item: Interview, transcript: Transcript) -> CheckedCase:
    claims = claims_in(transcript)
    checked = check_claims(claims)
    return CheckedCase(
        id=item.case.id,
        case=item.case.case or item.case.id,
        condition=item.condition,
        claims=claims,
        checks=checked.checks,
        coherent=checked.coherent,
        abstained=checked.abstained,
        true_deadline=_labelled_deadline(item.case),
    )


def _labelled_deadline(case: LabelledCase) -> date | None:
    if case.anchor and case.rule in RULES:
        return case.deadline or true_deadline(case.anchor, case.day_a, case.day_b)
    return case.deadline


def _figures(findings: Sequence[CheckedCase], errors: int) -> ConditionFigures:
    covered = [finding for finding in findings if not finding.abstained]
    made = [
        (finding.case, check)
        for finding in findings
        for check in finding.checks
        if check.status != "unchecked"
    ]
    return ConditionFigures(
        errors=errors,
        coverage=share((finding.case, not finding.abstained) for finding in findings),
        incoherence=share((finding.case, not finding.coherent) for finding in covered),
        only_k5=share(
            (finding.case, [check.id for check in finding.broken] == ["K5"]) for finding in covered
        ),
        violations={
            name: share((case, check.status == "fail") for case, check in made if check.id == name)
            for name in _CHECKS
        },
        deadline_right=share(
            (finding.case, finding.claims.deadline == finding.true_deadline)
            for finding in findings
            if finding.claims.deadline and finding.true_deadline
        ),
    )


def sheet(report: ConsistencyResults) -> Sheet:
    """Lay out the consistency report."""
    names, figures = (
        [_CONDITIONS[condition] for condition in report.conditions],
        list(report.conditions.values()),
    )
    headline = " ".join(
        f"{name}: {figure.coverage.count} of {figure.coverage.total} cases answered in full, "
        f"{figure.incoherence.count} incoherent."
        for name, figure in zip(names, figures, strict=True)
    )
    measures = {
        "Coverage": "coverage",
        "Incoherence": "incoherence",
        "Only K5 broken": "only_k5",
        "Deadline right": "deadline_right",
    }
    blocks: list[Block] = [
        Table(
            "Consistency",
            ("Measure", *names),
            [(label, *(str(getattr(figure, key)) for figure in figures)) for label, key in measures.items()],
            "Coverage needs all six answers. Incoherence is the share of those cases that break K1, K2, K3 "
            "or K5. Breaking only K5 shows sensitivity to wording. Answers can agree and still be wrong, so "
            "each stated deadline is also compared with the one that follows from the labels.",
        ),
        Table(
            "Violations, by check",
            ("Check", *names),
            [(key, *(str(figure.violations[key]) for figure in figures)) for key in _CHECKS],
            " ".join(f"{key}: {words}." for key, words in _CHECKS.items())
            + " Each is over every case that gave its inputs. K4 follows from K1-K3, so it is not counted.",
        ),
    ]
    if report.narratives:
        blocks.insert(0, "The texts are narratives of our own writing, not the judgments.")
    if rows := [
        (finding.id, _CONDITIONS[finding.condition], _faults(finding))
        for finding in report.items
        if _faults(finding)
    ]:
        blocks.append(Table("Cases that are incoherent or incomplete", ("Case", "Asked in", "Why"), rows))
    return Sheet("Consistency", headline, blocks)


def _faults(finding: CheckedCase) -> str:
    lacking = [f"No answer for {', '.join(finding.abstained)}."] if finding.abstained else []
    return " ".join([*(f"{check.id}: {check.text}" for check in finding.broken), *lacking])


CONSISTENCY = Experiment("consistency", Interview, Transcript, score, sheet)
