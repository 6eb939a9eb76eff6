"""Each answer on a form, with the question that it answers."""

import re

from ..layout.geometry import FormField, Rect, TextBlock, is_caption_of
from ..patterns import MONTH

_FURTHEST_LEFT, _FURTHEST_ABOVE = 220, 45
_LONG_ANSWER = 120
_NUMBERING = re.compile(r"^(?:\d+(?:\.\d+)*[.*]*\s+)+")
_INSTRUCTION = re.compile(
    r"\b(?:please )?(?:enter|(?:check|tick) this box if) (?:the |your )?", re.IGNORECASE
)
# Once a box is filled, the condition that led to it is met, and must not read as a doubt or a denial.
_ROUTING = re.compile(r"^If (?:yes|no|[^,]{0,60} not [^,]{0,40}), |, if so,", re.IGNORECASE)
_DATE_PART = re.compile(r"(?i)[ _.-]*\b(?:day|month|year|dd|mm|yyyy|yy)\b(?: of)?")
_PART_ORDER = ({"day", "dd"}, {"month", "mm"}, {"year", "yy", "yyyy"})


def label_answers(boxes: list[FormField], printed: list[TextBlock]) -> list[TextBlock]:
    """Return one "Label: value" or "[x] Label" for each field that is filled."""
    worded = [block for block in printed if re.search(r"[^\W\d_]{2}", block.text)]
    captions = {
        box: caption
        for box in boxes
        if box.is_tick
        and (caption := next((block for block in worded if is_caption_of(box.rect, block.rect)), None))
    }
    questions = [block for block in worded if block not in captions.values()]
    found: list[TextBlock] = []
    for box in _with_dates_joined(boxes, worded):
        if box.value and box.is_tick:
            found.append(TextBlock(box.rect, _ticked(box, captions, questions)))
        elif any(map(str.isalnum, box.value)):
            found.append(TextBlock(box.rect, _typed(box, _label(box, boxes, questions))))
    return found


def _typed(box: FormField, label: str) -> str:
    if "\n" in box.value or len(box.value) > _LONG_ANSWER:
        return f"{label}:\n\n{box.value}" if label else box.value
    return f"{label}: {box.value}" if label else box.value


def _ticked(box: FormField, captions: dict[FormField, TextBlock], questions: list[TextBlock]) -> str:
    if box not in captions:
        return f"[x] {_left_of(box.rect, [], questions) or _own_label(box)}"
    caption = captions[box].text
    if question := _left_of(box.rect, [], questions):
        return _typed(FormField(box.rect, value=caption), question)
    # "holiday pay" finishes the wording that it is indented under: "I am owed".
    heads = [
        block
        for block in (*captions.values(), *questions)
        if block.rect.bottom > box.rect.middle
        and block.rect.left < box.rect.right
        and not block.text[0].islower()
    ]
    if heads and (caption[0].islower() or caption in ("Yes", "No")):
        return f"[x] {_tidy(min(heads, key=lambda block: block.rect.bottom).text)} {caption}"
    return f"[x] {caption}"


def _label(box: FormField, boxes: list[FormField], questions: list[TextBlock]) -> str:
    """The printed question, which is what the person answered, unless the field says that it is another's."""
    nearby = [_left_of(box.rect, boxes, questions), _above(box.rect, questions)]
    known = _stems(f"{box.name} {box.tooltip}")
    best = max(nearby, key=lambda label: (bool(_stems(label) & known), bool(label)))
    return best if best and (_stems(best) & known or not box.tooltip) else _own_label(box)


def _left_of(rect: Rect, boxes: list[FormField], questions: list[TextBlock]) -> str:
    first_row = rect._replace(bottom=max(rect.bottom, rect.top - 24))
    level = [
        box.rect.right
        for box in boxes
        if box.rect.right <= rect.left + 2 and box.rect.shared_height(rect) > 4
    ]
    edge = max([rect.left - _FURTHEST_LEFT, *level])
    row = [
        block
        for block in questions
        if edge < block.rect.right <= rect.left + 4 and block.rect.shared_height(first_row) > 2
    ]
    if not row:
        return ""
    deep = [block for block in row if block.rect.shared_height(first_row) > 6] or row
    return _tidy(max(deep, key=lambda block: block.rect.right).text)


def _above(rect: Rect, questions: list[TextBlock]) -> str:
    over = [
        block
        for block in questions
        if -4 < block.rect.bottom - rect.top < _FURTHEST_ABOVE
        and block.rect.left < rect.right
        and block.rect.right > rect.left
    ]
    if not over:
        return ""
    # The first sentence asks. The rest is guidance, which may name claims and dates of its own.
    return _tidy(re.split(r"(?<=[a-z][.?]) ", min(over, key=lambda block: block.rect.bottom).text)[0])


def _own_label(box: FormField) -> str:
    return _tidy(_INSTRUCTION.sub("", box.tooltip) or _name_in_words(box.name))


def _name_in_words(name: str) -> str:
    last = re.sub(r"\[\d+\]", "", name).rsplit(".", 1)[-1]
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[_-]+", " ", last)


def _stems(text: str) -> set[str]:
    return {word[:4] for word in re.findall(r"[a-z]{3,}", text.lower())} - {"the", "you", "your", "and"}


def _tidy(label: str) -> str:
    label = _ROUTING.sub("", _NUMBERING.sub("", " ".join(label.split()))).rstrip(":.*? ")
    # A line that starts in lower case would be read as running on from the answer before.
    return label[:1].upper() + label[1:]


def _with_dates_joined(boxes: list[FormField], worded: list[TextBlock]) -> list[FormField]:
    """Boxes side by side that hold one date between them become one box."""
    rows: list[list[FormField]] = []
    for box in sorted(boxes, key=lambda box: box.rect.left):
        row = next((row for row in rows if _continues(row[-1], box, worded)), None)
        if row:
            row.append(box)
        else:
            rows.append([box])
    return [box for row in rows for box in _as_date(row)]


def _continues(last: FormField, box: FormField, worded: list[TextBlock]) -> bool:
    gap = last.rect._replace(left=last.rect.right, right=box.rect.left)
    return (
        all(
            not other.is_tick and re.fullmatch(rf"(?i)[\d ]{{1,8}}|{MONTH}", other.value)
            for other in (last, box)
        )
        and -3 < gap.width < 50
        and last.rect.shared_height(box.rect) > box.rect.height / 2
        and not any(gap.contains_centre_of(block.rect) and _DATE_PART.sub("", block.text) for block in worded)
    )


def _as_date(row: list[FormField]) -> list[FormField]:
    parts = [box.value.replace(" ", "") for box in row]
    if len(row) == 3:
        named = [set(_name_in_words(box.name).lower().split()) for box in row]
        order = [next((at for at, words in enumerate(named) if words & part), -1) for part in _PART_ORDER]
        if sorted(order) == [0, 1, 2]:
            parts = [parts[at] for at in order]
        value = ("/" if parts[1].isdecimal() else " ").join(parts)
    elif len(row) in (6, 8) and all(len(part) == 1 for part in parts):
        value = "{}{}/{}{}/".format(*parts[:4]) + "".join(parts[4:])
    else:
        return row
    first = row[0]
    name, tooltip = (_DATE_PART.sub("", text) for text in (_name_in_words(first.name), first.tooltip))
    return [FormField(first.rect.union(row[-1].rect), False, value, name, tooltip)]
