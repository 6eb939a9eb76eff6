"""What the user must know beside the date, the most important first."""

from collections.abc import Iterator

from ..packs.schema import Pack, Pause
from ..text.words import count
from .answer import Answer, Note
from .limit import Limit, LimitReadings
from .shape_notes import has_passed, hour_unknown, shape_notes
from .terms import Terms
from .times import format_time, long_date

# A posted certificate is received a few days after conciliation ends.
_DAYS_FOR_POST = 4


def notes_for(pack: Pack, answer: Answer, terms: Terms, readings: LimitReadings) -> list[Note]:
    """Return an answer's notes, the most important first."""
    limit, later = readings.safe, readings.later
    found = [
        ("future_filing", _future_filing(answer)),
        ("provisional", _why_provisional(pack, answer, readings)),
    ]
    if pack.pause:
        found += _conciliation(pack.pause, answer, limit)
        found += _doubtful_conciliation(pack.pause, answer, limit)
    elif answer.day_a or answer.day_b:
        found.append(("no_pause", "Conciliation does not pause this limit, so its dates were not used."))
    found += [
        ("arguable", _arguable(pack, answer, limit, later)),
        ("premature", None if readings.from_first_event else _before_anchor(pack, answer, limit)),
        ("extension", _extension(pack, answer, limit)),
        *shape_notes(pack, answer, terms, readings),
    ]
    return [Note(kind=kind, text=text) for kind, text in found if text]


def _future_filing(answer: Answer) -> str | None:
    if not (answer.presented and "presented" in answer.still_to_come):
        return None
    return (
        f"{long_date(answer.presented)} is still to come, so the {answer.action.noun} has not been "
        f"{answer.action.taken} yet. If it has, check that date."
    )


def _why_provisional(pack: Pack, answer: Answer, readings: LimitReadings) -> str | None:
    if not answer.provisional:
        return None
    pause, limit, later, noun = pack.pause, readings.safe, readings.later, pack.action.noun
    if pack.cutoff and hour_unknown(answer):
        return (
            f"This is provisional: the {noun} was in time only if it was {pack.action.taken} by "
            f"{format_time(pack.cutoff.time)}, and the time is not known."
        )
    in_the_gap = answer.presented and answer.presented <= readings.latest
    if not pause or (in_the_gap and not limit.open_ended):
        text = (
            f"This is provisional: the {noun} is late on the safe reading of the law, but in time on another."
        )
        if answer.presented and answer.presented > later.deadline:
            text = f"This is provisional: whether the {noun} was late depends on the place and its holidays."
        return (
            f"{text} The missing {pause.service} dates could also add time."
            if pause and answer.missing
            else text
        )
    contact = f"the day {pause.service} was contacted ({pause.start_name})"
    certificate = f"the date of the {pause.service} certificate ({pause.end_name})"
    if limit.open_ended:
        unknown = certificate if answer.paused else contact
        open_point = f"whether the {noun} was in time" if answer.presented else "the real last day"
        return f"This is provisional: {open_point} depends on {unknown}, which is not known."
    if limit.effect == "no_dates":
        return (
            f"This is provisional: the {pause.service} dates are not known. If {pause.service} was contacted "
            f"by {long_date(limit.primary)}, time may have been added, which could change the result."
        )
    if later.effect == "running":
        return (
            f"This is provisional: on another way of counting months, {pause.service} was contacted in time. "
            f"The result would then depend on {certificate}, which is not known."
        )
    unknown = certificate if answer.day_a else contact
    return f"This is provisional: {unknown} is not known. It is unlikely to add time here, but it could."


def _conciliation(pause: Pause, answer: Answer, limit: Limit) -> Iterator[tuple[str, str]]:
    """What to do next, while no claim has been presented."""
    if answer.presented:
        return
    service, last = pause.service, long_date(limit.deadline)
    if limit.effect == "no_dates" and has_passed(answer):
        yield (
            "contact_by",
            f"{last} was the date to contact {service} by, and it has passed. If you contacted {service} by "
            f"then, the last day may be later: give the dates on the certificate. "
            f"If not, contact {service} now.",
        )
    elif limit.effect == "no_dates":
        yield (
            "contact_by",
            f"{last} is the date to contact {service} by, to start conciliation. You normally must do that "
            "before you can claim, and it pauses the clock. A call only for advice does not count.",
        )
    elif answer.paused:
        yield "paused", _paused(pause, answer, last)
    elif limit.effect == "start_unknown":
        yield (
            "missing_start",
            f"If {service} was contacted by {last}, the real last day may be later than that. "
            f"The certificate shows the date of contact ({pause.start_name}).",
        )
    elif limit.effect == "probably_before_anchor":
        yield (
            "missing_end",
            f"{service} was contacted so early that conciliation had probably ended before time began to "
            "run, and then it adds no time. Check the date on the certificate.",
        )


def _paused(pause: Pause, answer: Answer, last: str) -> str:
    if answer.day_a and answer.anchor and answer.day_a < answer.anchor:
        text = (
            f"The clock is paused only if conciliation was still going on after {long_date(answer.anchor)}. "
            f"If so, the real last day will be later than {last}."
        )
    else:
        was, is_ = ("would be", "would be") if "day_a" in answer.still_to_come else ("was", "is")
        text = (
            f"{pause.service} {was} contacted in time, so the clock {is_} paused until the certificate "
            "comes. "
            f"The real last day will be later than {last} by the days paused, and at least "
            f"{pause.floor.words} after the certificate."
        )
    usual_end = pause.usual_end(answer.day_a) if answer.day_a else None
    if usual_end and answer.today and answer.today > usual_end:
        return (
            f"{text} The certificate was due by about {long_date(usual_end)}, so the clock has probably "
            f"restarted. Check your email and post, or ask {pause.service}, today."
        )
    return f"{text} Work it out again as soon as you have the certificate."


def _doubtful_conciliation(pause: Pause, answer: Answer, limit: Limit) -> Iterator[tuple[str, str]]:
    day_a, day_b, service = answer.day_a, answer.day_b, pause.service
    if limit.effect == "not_applicable":
        return
    usual_end = pause.usual_end(day_a) if day_a and day_b else None
    if day_a and day_b and usual_end and (day_b - usual_end).days > _DAYS_FOR_POST:
        yield (
            "implausible_pause",
            f"Conciliation of {count((day_b - day_a).days, 'day')} is longer than the usual maximum. Check "
            "that both dates come from the first certificate: if one is wrong, the last day may be earlier.",
        )
    latest = day_b or day_a
    if latest and answer.today and latest > answer.today:
        yield (
            "future_date",
            f"{long_date(latest)} is still to come. This answer holds only if that turns out to be the "
            f"real {service} date; if not, the last day may be as early as {long_date(limit.primary)}.",
        )
    if latest and answer.presented and answer.presented < latest:
        yield (
            "premature",
            f"The claim is dated before the {service} certificate. Unless an exemption applies, a claim made "
            "without a certificate can be rejected even if it is in time. Get advice quickly.",
        )


def _arguable(pack: Pack, answer: Answer, limit: Limit, later: Limit) -> str | None:
    if answer.verdict == "in_time" or not answer.arguable_until:
        return None
    pause, rule, reasons = pack.pause, pack.anchor.or_later, []
    if rule and later.start > limit.start:
        reasons.append(f"Time runs from {rule.plain}, {long_date(later.start)}, only if {rule.only_if}.")
    elif later.primary > limit.primary:
        reasons.append("Months can be counted in two ways from the first of a month.")
    if limit.effect == "after_expiry" and later.effect != "after_expiry" and pause:
        reasons.append(f"On the longer count, {pause.service} was contacted in time.")
    elif pause and later.pause_days > limit.pause_days:
        case = pause.sources.overlap_second_reading
        reasons.append(f"One decision, {case}, also paused the day on which time began.")
    if pack.roll.rule == "arguable" and later.closed_because:
        reasons.append(
            f"{long_date(later.unrolled)} is {later.closed_because}, which may or may not move the limit "
            f"({pack.roll.source})."
        )
    until = long_date(answer.arguable_until)
    if answer.presented:
        return " ".join([*reasons, f"So it can be argued that time ran until {until}."])
    if answer.today and answer.today > answer.arguable_until:
        return " ".join(
            [*reasons, f"So it can be argued that time ran until {until}, which has also passed."]
        )
    advice = "Act now: that argument may fail." if has_passed(answer) else "Do not rely on that."
    return " ".join([*reasons, f"So it can be argued that time runs until {until}.", advice])


def _before_anchor(pack: Pack, answer: Answer, limit: Limit) -> str | None:
    began = answer.presented and answer.anchor and answer.presented >= answer.anchor
    if not answer.presented or began or limit.version.direction == "before":
        return None
    noun = pack.action.noun
    text = f"The {noun} is dated before {pack.anchor.plain}, so it may be too early. Check both dates."
    return f"{text} {pack.anchor.early_claim}" if pack.anchor.early_claim else text


def _extension(pack: Pack, answer: Answer, limit: Limit) -> str | None:
    if not (answer.verdict == "late" or (has_passed(answer) and not limit.open_ended)):
        return None
    if not pack.extension:
        return "This rule itself gives no power to extend time. Get advice now."
    return (
        f"A late {pack.action.noun} is out of time unless {pack.forum} extends the limit. It can do so if "
        f"{pack.extension.test} ({pack.extension.source}). "
        "Further delay can count against you, so get advice now."
    )
