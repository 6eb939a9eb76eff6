"""The step that the rule in hand requires, in the user's words: "we respond on Friday"."""

import re

from ...tools.packs.schema import Action

_FILING = r"fil(?:e|ed)|lodg(?:e|ed)|submit(?:ted)?|present(?:ed)?"


def takes_the_step(clause: str, action: Action) -> bool:
    """Whether the clause, with § for its date, says no more than that the speaker takes that step."""
    verb, _, rest = action.verb.partition(" ")
    thing = rf"(?:it|(?:the|my|our|an?) (?:\w+ )?{re.escape(action.noun)})"
    past = f"{verb[:-1]}ied" if verb.endswith("y") else f"{verb.removesuffix('e')}ed"
    own = rf"(?:{re.escape(verb)}|{re.escape(past)})(?: {re.escape(rest)}| {thing})?"
    step = rf"{own}|(?:{_FILING})(?: {thing})?|(?:sen[dt]|put)(?: in)? {thing}(?: in)?"
    speaker = r"\b(?:i|we)(?:'ll|'ve| will| have| only)?"
    return bool(re.search(rf"{speaker} (?:{step})(?: (?:to|at|with) the \w+)?(?: on)?(?: the)? §", clause))
