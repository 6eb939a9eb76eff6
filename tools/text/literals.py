"""Extract the literals that a regular expression cannot match without.

Both answers err towards trying the pattern: syntax that is not understood could match anything.
"""

import re
from functools import cache

# In an opening, this stands for whatever ends the word.
WORD_END = " "

_ESCAPE, _CLASS = r"\\.", r"\[\^?\]?(?:[^\]\\]|\\.)*+\]"
_DEEPEST = 9
_GROUP = rf"\((?:[^()\[\\]++|{_ESCAPE}|{_CLASS}|" * _DEEPEST + "(?!)" + r")*+\)" * _DEEPEST
# A run of letters, a group, a class or one character, and then how often it comes.
_ITEM = rf"(?s)(\w+(?![?*+{{])|{_GROUP}|{_CLASS}|{_ESCAPE}|.)((?:[?*+]|\{{\d*,?\d*\}})*)"
_NOT_UNDERSTOOD = r"\\[0-9xuUN]|\(\?#"
_LOOKS = ("(?=", "(?!", "(?<=", "(?<!", r"\b", r"\B", "^", "$")
_MOST_SPELLINGS = 64

_Sequence = list[tuple[str, str]]
_Words = frozenset[str]
_NONE: _Words = frozenset()
_EMPTY: _Words = frozenset({""})


def _alternatives(source: str) -> list[_Sequence]:
    anything: list[_Sequence] = [[(".", "*")]]
    if re.search(_NOT_UNDERSTOOD, source):
        return anything
    found: list[_Sequence] = [[]]
    for item, times in re.findall(_ITEM, source):
        if item in "()":
            return anything
        if item == "|":
            found.append([])
        elif not item.startswith(_LOOKS):
            found[-1].append((item, times))
    return found


def _inside(item: str) -> str | None:
    """What a plain or named group holds."""
    if item.startswith("(?:"):
        return item[3:-1]
    if item.startswith("(?P<"):
        return item[item.index(">") + 1 : -1]
    return item[1:-1] if item[0] == "(" and item[1] != "?" else None


def _spellings(item: str) -> _Words | None:
    """Each text that a run of letters, a character or a simple class matches."""
    if item[0] == "[":
        listed = re.fullmatch(r"\[(?!\^)(-?[^\\-]*-?)\]", item)
        return frozenset(each if _is_word(each) else WORD_END for each in listed[1]) if listed else None
    if item in (r"\s", r"\W") or (item[0] == "\\" and not _is_word(item[1:])):
        return frozenset({WORD_END})
    if item[0] in "(.\\":
        return None
    return frozenset({item if _is_word(item) else WORD_END})


def _is_word(text: str) -> bool:
    return text.replace("_", "a").isalnum()


def _is_optional(times: str) -> bool:
    return times.startswith(("?", "*", "{0", "{,", "{}"))


def prefixes(source: str) -> _Words:
    """Return the prefixes, within one word, that every match starts with. "" rules nothing out."""
    whole, begun = _prefixes(source)
    return whole | begun


@cache
def _prefixes(source: str) -> tuple[_Words, _Words]:
    """The openings that are all of a match, so that what follows extends them, and those that are not."""
    whole, begun = set[str](), set[str]()
    for sequence in _alternatives(source):
        heads = {""}
        for item, times in sequence:
            more, last = _item_prefixes(item, times)
            begun.update(head + tail for head in heads for tail in last)
            heads = {head + tail for head in heads for tail in more}
            if not heads or len(heads) > _MOST_SPELLINGS:
                break
        (whole if len(heads) <= _MOST_SPELLINGS else begun).update(heads)
    return frozenset(whole), frozenset(begun)


@cache
def _item_prefixes(item: str, times: str) -> tuple[_Words, _Words]:
    if (inside := _inside(item)) is not None:
        whole, begun = _prefixes(inside)
    elif spellings := _spellings(item):
        whole, begun = spellings - {WORD_END}, spellings & {WORD_END}
    else:
        whole, begun = _NONE, _EMPTY
    if times and not times.startswith("?"):
        whole, begun = whole & _EMPTY, (whole - _EMPTY) | begun
    return (whole | _EMPTY if _is_optional(times) else whole), begun


@cache
def required_literals(source: str) -> tuple[_Words, ...]:
    """Return sets of literals, such that every match contains one from each set."""
    each = [_sequence_literals(sequence) for sequence in _alternatives(source)]
    if len(each) == 1 or not all(each):
        return each[0] if all(each) else ()
    # Longer runs are rarer, so each alternative is known by its longest.
    return (_NONE.union(*(max(sets, key=lambda runs: min(map(len, runs))) for sets in each)),)


def _sequence_literals(sequence: _Sequence) -> tuple[_Words, ...]:
    found: list[_Words] = []
    for item, times in sequence:
        if _is_optional(times):
            continue
        if (inside := _inside(item)) is not None:
            found += required_literals(inside)
        elif _is_word(item):
            found.append(frozenset({item}))
    return tuple(found)
