"""The event vocabulary and the wording around it, as held in rulepacks/."""

import re
from functools import cache

from pydantic import BaseModel, ConfigDict

from .catalogue import all_packs
from .events import Event
from .parts import RULEPACKS, Part, shipped_toml


class Field(BaseModel):
    """A field of law with words of its own. rulepacks/vocabulary/employment.toml explains the keys."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    format_version: int = 1
    when: tuple[str, ...] = ()
    topics: dict[str, tuple[str, ...]] = {}
    signs: dict[str, tuple[str, ...]] = {}
    events: dict[str, Event] = {}


class Phase(Part):
    """The wording that marks a phase of an event, such as its start or its end."""

    verbs: str
    prepositions: str | None = None


class Vocabulary(Part):
    """The events, topics and wording that the rule reader looks for."""

    format_version: int
    events: dict[str, Event]
    macros: dict[str, str]
    phases: dict[str, Phase]
    signals: dict[str, str]
    topics: dict[str, tuple[str, ...]]
    # `events` and `topics` name all of theirs too, but their cues are kept here.
    fields: tuple[Field, ...] = ()

    def label(self, event: str) -> str:
        return self.events[event].label if event in self.events else event.replace("_", " ").capitalize()


@cache
def common_vocabulary() -> Vocabulary:
    """The words that are tried on every text."""
    return Vocabulary.model_validate(shipped_toml("events.toml") | shipped_toml("wording.toml"))


@cache
def _shipped_fields() -> tuple[Field, ...]:
    paths = sorted(RULEPACKS.glob("vocabulary/*.toml"), key=lambda path: path.name)
    return tuple(Field.model_validate(shipped_toml(path)) for path in paths)


def _fields_in_use() -> tuple[Field, ...]:
    own = [
        Field(
            events=pack.events,
            topics={name: tuple(map(_lowered, words)) for name, words in pack.topics.items()},
        )
        for pack in all_packs()
        if pack.events or pack.topics
    ]
    return (*_shipped_fields(), *own)


def _lowered(cue: str) -> str:
    """Cues meet text in lower case. A letter after a backslash is syntax."""
    return re.sub(r"(?<!\\)[^\\]", lambda match: match[0].lower(), cue.replace("’", "'"))


@cache
def vocabulary() -> Vocabulary:
    """The common words, with the events and topics of every field and every pack in use."""
    common, fields = common_vocabulary(), _fields_in_use()
    events, topics = dict(common.events), dict(common.topics)
    for field in fields:
        topics = dict.fromkeys([*field.topics, *field.signs], ()) | topics
        for name, event in field.events.items():
            known = events.get(name, event.model_copy(update={"verbs": (), "nouns": (), "frames": ()}))
            events[name] = known.model_copy(
                update={"hints": tuple(dict.fromkeys([*known.hints, *event.hints]))}
            )
    return common.model_copy(update={"events": events, "topics": topics, "fields": fields})


def refresh_vocabulary() -> None:
    """Reload the vocabulary if the user's packs have changed. It is too slow to do at every use."""
    if vocabulary().fields != _fields_in_use():
        vocabulary.cache_clear()
