"""K1-K5 over what the reply itself says, which tells the model where it contradicts itself."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ....tools.engine.consistency import Claims, check_claims
from . import cues
from .counts import count_role
from .roles import is_denied, role_of
from .sentence import Sentence
from .verdicts import verdicts_in


def contradictions(sentences: Sequence[Sentence]) -> Iterator[str]:
    said: dict[frozenset[str], dict[str, object]] = defaultdict(dict)
    for sentence in sentences:
        framed = (cues.CONDITIONAL, cues.ATTRIBUTED, cues.POSSIBLE, cues.OTHER_TASK)
        if not any(frame.search(sentence.shape) for frame in framed):
            for at, name, value in _claims(sentence):
                said[frozenset(sentence.rules_at(at))][name] = value
    for fields in said.values():
        for check in check_claims(Claims.model_validate(fields)).checks:
            if check.status == "fail":
                yield f"The reply contradicts itself ({check.id}): {check.text}"


def _claims(sentence: Sentence) -> Iterator[tuple[int, str, object]]:
    for day in sentence.dates:
        role = role_of(sentence, day)
        if day.exact and not is_denied(sentence, day):
            if role == "presented":
                yield day.at, role, day.exact
            elif role == "deadline":
                yield day.at, "last_date" if "last day" in sentence.shape else role, day.exact
    for count in sentence.counts:
        if (role := count_role(sentence, count)) in ("late", "early") and not count.months:
            yield count.at, "delta_days", count.days if role == "late" else -count.days
    for verdict in verdicts_in(sentence):
        if verdict.kind in ("in_time", "late"):
            yield verdict.at, "verdict", verdict.kind
