"""The places that Actby knows, how they nest, and which of them a text shows."""

import re
from collections import Counter
from functools import cached_property, lru_cache
from itertools import zip_longest
from typing import Any

from pydantic import BaseModel, ConfigDict

from ..errors import UsageError
from .catalogue import all_packs
from .gazetteer import Gazetteer, PlaceMention
from .parts import Part, shipped_toml

# A graph's topics carry its places, under these prefixes.
SETTLED, DOUBTED = "place:", "maybe:"
# And those that a question asks about, under this one.
ASKED_ABOUT = "asked:"
# Any mention of a place outside the home country, even in passing.
FOREIGN = "foreign_place"
_LEAD_IN = 90
_KINDS = ("marks", "regions", "names", "clues")


class Place(Part):
    """A jurisdiction, with the words for it. The head of rulepacks/places.toml explains the fields."""

    name: str
    within: str | None = None
    names: tuple[str, ...] = ()
    regions: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    clues: tuple[str, ...] = ()
    month_first: bool = False


class Atlas(BaseModel):
    """The known jurisdictions, and the phrases that tie a text to one."""

    model_config = ConfigDict(extra="forbid")

    format_version: int
    home: str
    home_country: str
    usual_part: str
    phrases: dict[str, str]
    places: dict[str, Place]

    def name(self, place: str) -> str:
        return self.places[place].name if place in self.places else place.replace("-", " ").title()

    def outwards(self, place: str) -> list[str]:
        """The place, then each wider one that holds it."""
        wider = self.places[place].within if place in self.places else None
        return [place, *(self.outwards(wider) if wider else [])]

    def overlap(self, one: str, other: str) -> bool:
        return one in self.outwards(other) or other in self.outwards(one)

    def narrowest(self, places: list[str]) -> list[str]:
        wider = {other for place in places for other in self.outwards(place)[1:]}
        return [place for place in dict.fromkeys(places) if place not in wider]

    def typed(self, words: str) -> str:
        """The place that a user names by its id, its name or one of its towns."""
        wanted = " ".join(words.lower().split())
        for key, place in reversed(self.places.items()):
            names = (key, key.replace("-", " "), place.name.lower(), place.name.lower().removeprefix("the "))
            if wanted in names or any(
                re.fullmatch(other, wanted.upper(), re.IGNORECASE)
                for other in (*place.names, *place.regions, *place.marks)
            ):
                return key
        raise UsageError(
            f"Actby does not know the place {words[:80]!r}. Give a large town or one of these: "
            f"{', '.join(self.places)}."
        )

    def topics_in(self, text: str) -> dict[str, int]:
        """What `shown_in` gives, and how often the text names anywhere abroad."""
        mentions = self._mentions(text)
        foreign = sum(self.home_country not in self.outwards(mention.place) for mention in mentions)
        return self._shown(text, mentions) | ({FOREIGN: foreign} if foreign else {})

    def shown_in(self, text: str) -> dict[str, int]:
        """How often the text settles each place, or raises a doubt about it, as topics."""
        return self._shown(text, self._mentions(text))

    def _mentions(self, text: str) -> list[PlaceMention]:
        """A street or a person that is named after a town is not the town."""
        return [
            mention
            for mention in self._gazetteer.mentions(text)
            if mention.kind == "marks"
            or not (
                self._follows("namesake_after", text[mention.end : mention.end + 20])
                or self._says("namesake", text[max(0, mention.start - 30) : mention.start])
            )
        ]

    def _shown(self, text: str, mentions: list[PlaceMention]) -> dict[str, int]:
        found: Counter[str] = Counter()
        for mention, following in zip_longest(mentions, mentions[1:]):
            # "Dublin, Ohio" is not in Ireland.
            placed_by_region = (
                following is not None
                and (mention.kind, following.kind) in (("names", "regions"), ("clues", "regions"))
                and text[mention.end : following.start] in (", ", ",", " ")
            )
            if not placed_by_region and (prefix := self._weigh(text, mention)):
                found[prefix + mention.place] += 1
        return dict(found)

    def first_settling(self, text: str, place: str) -> PlaceMention | None:
        """Return the first words that tie a text to a place."""
        mentions = (mention for mention in self._gazetteer.mentions(text) if mention.place == place)
        return next((mention for mention in mentions if self._weigh(text, mention) == SETTLED), None)

    def _weigh(self, text: str, mention: PlaceMention) -> str | None:
        start, end = mention.start, mention.end
        # A postcode belongs to its address, which may be a head office's.
        if mention.kind == "marks" and not text[start:end][-3:-2].isdigit():
            return SETTLED
        before = " ".join(text[max(0, start - _LEAD_IN) : start].split()) + " "
        at_home = self.home in self.outwards(mention.place)
        if self._says("passing", before) or (at_home and self._says("postal", before)):
            return None
        strongest = DOUBTED if mention.kind == "clues" or self._says("secondhand", before) else SETTLED
        if mention.kind in ("marks", "clues"):
            return strongest
        after = text[end : end + 40].replace("\r", "\n").split("\n")[0]
        opens_line = text[max(0, start - 60) : start].rpartition("\n")[2]
        mentioned, workplace = self._says("mentions", before), self._follows("workplace_after", after)
        in_address = len(opens_line) < 50 and not mentioned and "\n" in text
        if (
            self._says("settles", before.lstrip())
            or (self._follows("settles_after", after) and (in_address or after.strip()))
            or (workplace and self._says("settles", _less_owner(before)))
        ):
            return strongest
        describes = mention.kind == "names" and self._says("describes", before)
        return DOUBTED if mentioned or workplace or describes else None

    def stated_in(self, message: str) -> str | None:
        """The one place that a reply gives, be it "Belfast" or "the job was in Belfast"."""
        bare = re.sub(r"(?i)^(?:no|yes)\W+|^(?:it was |it's |it is )?(?:in )?", "", message.strip(" .!"))
        settled = self.narrowest(self._settled(message) or self._settled(f"in {bare}"))
        return settled[0] if len(settled) == 1 else None

    def _settled(self, text: str) -> list[str]:
        return [key.removeprefix(SETTLED) for key in self.shown_in(text) if key.startswith(SETTLED)]

    def writes_month_first(self, text: str, *, surely: bool) -> bool:
        shown = self._settled(text) if surely else [key.partition(":")[2] for key in self.shown_in(text)]
        return bool(shown) and (all if surely else any)(self.places[place].month_first for place in shown)

    def _says(self, phrase: str, before: str) -> bool:
        return re.search(self.phrases[phrase], before.replace("’", "'"), re.IGNORECASE) is not None

    def _follows(self, phrase: str, after: str) -> bool:
        return re.match(self.phrases[phrase], after, re.IGNORECASE) is not None

    @cached_property
    def _gazetteer(self) -> Gazetteer:
        # Of two words that match alike the first wins, so a pack's own place comes before a shipped one.
        return Gazetteer(
            [
                (source, key, kind)
                for kind in _KINDS
                for key, place in reversed(self.places.items())
                for source in getattr(place, kind)
            ]
        )


def _less_owner(before: str) -> str:
    """Read "from a London restaurant" and "at our London depot" as "at London"."""
    before = re.sub(r"(?i)\b(?:from|by|for|at|in) (?:an?|the) $", "at ", before)
    return re.sub(r"(?i)\b(?:our|their|its|\w+'s) $", "", before)


def atlas() -> Atlas:
    """Return the shipped jurisdictions, with those that the packs in use add."""
    return _atlas(tuple((pack.jurisdiction, pack.places) for pack in all_packs() if pack.places))


@lru_cache(maxsize=4)
def _atlas(from_packs: tuple[tuple[str, tuple[str, ...]], ...]) -> Atlas:
    data = shipped_toml("places.toml")
    places: dict[str, dict[str, Any]] = data["places"]
    shipped = set(places)
    for key, words in from_packs:
        place = places.setdefault(key, {"name": key.replace("-", " ").title()})
        # A new jurisdiction has only its own words to be known by, so each of them settles it.
        kind = "names" if key in shipped else "marks"
        place[kind] = [*place.get(kind, ()), *(re.escape(word).replace("\\ ", " ") for word in words)]
    return Atlas.model_validate(data)
