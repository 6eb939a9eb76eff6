"""Where a matter arises, as far as its papers and the user say."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ..packs.places import DOUBTED, SETTLED, Atlas, atlas
from ..packs.schema import Pack
from ..tdg.model import Graph

# In a judgment, a place named this many times less often than the forum's is part of the story only.
_OUTNUMBERED = 3


@dataclass(frozen=True)
class Whereabouts:
    known: Atlas
    # More than one when the papers are mixed. When they settle none: home, and any that they mention.
    places: list[str]
    assumed: bool
    # A law of the whole home country reaches anyone who deals with its government, wherever they are.
    national: bool = False
    # Places that the papers mention without settling.
    hinted: tuple[str, ...] = ()

    def covers(self, pack: Pack) -> bool:
        unplaced = pack.jurisdiction not in self.known.places
        if self.national and pack.jurisdiction == self.known.home_country:
            return True
        return unplaced or any(self.known.overlap(pack.jurisdiction, place) for place in self.places)

    def points_to(self, pack: Pack) -> bool:
        """False for a part of the home country that is neither the usual one nor shown by anything."""
        known, part = self.known, pack.jurisdiction
        if known.home not in known.outwards(part)[1:] or part == known.usual_part:
            return True
        return any(part in known.outwards(place) for place in (*self.places, *self.hinted))

    def may_cover(self, pack: Pack) -> bool:
        """Whether nothing rules the pack's jurisdiction out, though nothing shows it either."""
        return self.assumed and self.known.home_country in self.known.outwards(pack.jurisdiction)

    def surely_covers(self, pack: Pack) -> bool:
        unplaced = pack.jurisdiction not in self.known.places
        return unplaced or all(pack.jurisdiction in self.known.outwards(place) for place in self.places)

    def holidays_for(self, pack: Pack) -> str | None:
        """Left open unless there is one place, so that the engine takes the earlier day."""
        inside = [place for place in self.places if self.known.overlap(pack.jurisdiction, place)]
        return inside[0] if len(inside) == 1 and not self.assumed else None


def whereabouts(graphs: Sequence[Graph], stated: str | None = None) -> Whereabouts:
    known = atlas()
    national = any(
        prefix + known.home_country in graph.topics for graph in graphs for prefix in (SETTLED, DOUBTED)
    )
    if stated and stated != known.home_country:
        return Whereabouts(known, [stated], assumed=False, national=national)
    shown = [place for graph in graphs for place in _settled(graph, known)]
    doubts = [
        key.removeprefix(DOUBTED) for graph in graphs for key in graph.topics if key.startswith(DOUBTED)
    ]
    if settled := [place for place in known.narrowest(shown) if place != known.home_country]:
        return Whereabouts(known, settled, assumed=False, national=national, hinted=tuple(doubts))
    abroad = [place for place in known.narrowest(doubts) if not known.overlap(place, known.home)]
    return Whereabouts(known, [known.home, *abroad], assumed=True, hinted=tuple(doubts))


def _settled(graph: Graph, known: Atlas) -> list[str]:
    counts = Counter(
        {key.removeprefix(SETTLED): times for key, times in graph.topics.items() if key.startswith(SETTLED)}
    )
    if graph.document_type != "decision" or not counts:
        return list(counts)
    forum, most = counts.most_common(1)[0]
    return [
        place for place, times in counts.items() if known.overlap(place, forum) or times * _OUTNUMBERED > most
    ]
