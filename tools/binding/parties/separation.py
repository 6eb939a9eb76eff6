"""One bundle of papers for each matter. Papers are parted only on positive evidence."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ...tdg.model import Graph
from ...text.names import TITLE, People, Person, organisation_key, person, share_forename, words_of

# One claimant may have several Acas numbers, so those join papers and never part them.
_PARTING_REFERENCES = ("Case ", "Payroll ", "NI ", "Matter ")
# Colleagues who claim together share these.
_SHARED = ("Case ", "Acas MU", "Matter ")


@dataclass
class Bundle:
    """One claimant's papers. Among several, the one with no name holds those that could be anyone's."""

    name: str | None
    graphs: list[Graph] = field(default_factory=list)
    # By rule: True if the user raised that claim, False if they dropped it.
    claim_choices: dict[str, bool] = field(default_factory=dict)


def separate(graphs: Sequence[Graph], messages: Mapping[str, str] | None = None) -> list[Bundle]:
    """Split papers into bundles, the named ones first. `messages` has the user's words, by document."""
    people, whose = _people(graphs)
    labels = _declared(graphs, people, whose) or _by_person(people, whose)
    if not labels and not people.known:
        labels = _by_contract(graphs) or _by_reference(graphs)
    if not labels:
        name = next((graph.matter for graph in graphs if graph.matter), None)
        return [Bundle(name or (people.known[0].display if people.known else None), list(graphs))]
    _place_the_rest(graphs, labels)
    bundles = {name: Bundle(name) for _, name in sorted(labels.items())}
    directory, unplaced = Directory(graphs, labels), Bundle(None)
    for number, graph in enumerate(graphs):
        if number in labels:
            bundles[labels[number]].graphs.append(graph)
            continue
        for name, part in _parts_by_name(graph, directory, (messages or {}).get(graph.document)).items():
            (bundles[name] if name else unplaced).graphs.append(part)
    return [*bundles.values(), *([unplaced] if unplaced.graphs else [])]


def claimants(graph: Graph) -> list[Person]:
    """Return the claimants that a paper names, the fullest name first."""
    found = (person(party.name) for party in graph.parties if party.role == "claimant")
    return sorted(filter(None, found), key=lambda who: -who.fullness)


def _people(graphs: Sequence[Graph]) -> tuple[People, dict[int, int]]:
    """Each person once, and whose each paper is. Full names go first, for short ones to match."""
    people, whose = People(), dict[int, int]()
    named = [(number, names) for number, graph in enumerate(graphs) if (names := claimants(graph))]
    holders: dict[str, int] = {}
    aliases: dict[int, int] = {}
    spellings: set[tuple[int, tuple[str, ...], tuple[str, ...]]] = set()
    # A paper that gives one person two names, as after a marriage, goes before those that give either.
    for number, names in sorted(named, key=lambda item: (-len(item[1]), -item[1][0].fullness)):
        who, references = names[0], graphs[number].references
        found = {aliases.get(each, each) for name in names for each in people.matching(name)}
        sharers = {holders[reference] for reference in references if reference in holders}
        personal = {
            holders[reference]
            for reference in references
            if reference in holders and not reference.startswith(_SHARED)
        }
        # A shared number outweighs a new surname, but never a different forename.
        renamed = {
            sharer
            for sharer in sharers
            if share_forename(who, people.known[sharer]) or (who.fullness < 4 and sharer in personal)
        }
        found = found & sharers or found or renamed
        if not found and not who.surnames:
            found = {each for each, known in enumerate(people.known) if not known.forenames} - aliases.keys()
            if found and len(people.known) - len(aliases) > 1:
                continue
        if len(found) > 1:
            continue
        whose[number] = owner = found.pop() if found else people.add(who)
        for name in names:
            spelling = (owner, name.forenames, name.surnames)
            if name.surnames and name is not people.known[owner] and spelling not in spellings:
                aliases[people.add(name)] = owner
            spellings.add(spelling)
        for reference in references:
            holders.setdefault(reference, owner)
    return people, whose


def _by_person(people: People, whose: dict[int, int]) -> dict[int, str]:
    return _if_several({number: people.known[each].display for number, each in whose.items()})


def _declared(graphs: Sequence[Graph], people: People, whose: dict[int, int]) -> dict[int, str]:
    spellings: dict[str, str] = {}
    labels = _if_several(
        {
            number: spellings.setdefault(" ".join(graph.matter.casefold().split()), graph.matter)
            for number, graph in enumerate(graphs)
            if graph.matter
        }
    )
    matters: dict[int, set[str]] = defaultdict(set)
    for number in labels.keys() & whose.keys():
        matters[whose[number]].add(labels[number])
    everyone_known = {name for names in matters.values() for name in names} == set(labels.values())
    for number, each in whose.items() if labels else ():
        if len(matters[each]) == 1:
            labels.setdefault(number, next(iter(matters[each])))
        elif not matters[each] and everyone_known:
            labels.setdefault(number, people.known[each].display)
    return labels


def _by_contract(graphs: Sequence[Graph]) -> dict[int, str]:
    """Agreements are separate unless they have two parties in common."""
    pairs: dict[tuple[str, str], str] = {}
    labels: dict[int, str] = {}
    sides = {
        number: {organisation_key(party.name): party.name for party in graph.parties if party.role == "party"}
        for number, graph in enumerate(graphs)
    }
    for number, names in sorted(sides.items(), key=lambda item: -len(item[1])):
        keys = sorted(names)[:10]
        if own := [(one, other) for one in keys for other in keys if one < other]:
            label = next((pairs[pair] for pair in own if pair in pairs), " and ".join(names.values()))
            labels[number] = label
            pairs |= dict.fromkeys(own, label)
    return _if_several(labels)


def _by_reference(graphs: Sequence[Graph]) -> dict[int, str]:
    """Numbers that one paper gives together are one matter's."""
    parent: dict[str, str] = {}

    def root(reference: str) -> str:
        while (above := parent.setdefault(reference, reference)) != reference:
            parent[reference] = parent[above]
            reference = above
        return reference

    for graph in graphs:
        for reference in graph.references[1:]:
            parent[root(reference)] = root(graph.references[0])
    for kind in _PARTING_REFERENCES:
        names: dict[str, str] = {}
        labels = {
            number: names.setdefault(root(reference), reference)
            for number, graph in enumerate(graphs)
            for reference in graph.references
            if reference.startswith(kind)
        }
        if _if_several(labels):
            return labels
    return {}


def _if_several(labels: dict[int, str]) -> dict[int, str]:
    return labels if len(set(labels.values())) > 1 else {}


def _organisations(graph: Graph) -> set[str]:
    return {organisation_key(party.name) for party in graph.parties if party.role != "claimant"}


def _place_the_rest(graphs: Sequence[Graph], labels: dict[int, str]) -> None:
    """By a reference, or else an employer, that only one matter has."""
    holders: dict[str, set[str]] = defaultdict(set)
    employed: set[str] = set()
    for number, label in labels.items():
        for key in (*graphs[number].references, *_organisations(graphs[number])):
            holders[key].add(label)
        employed |= {label} if _organisations(graphs[number]) else set()
    # Where someone's employer is unknown, it may be the same one.
    employers_tell = employed == set(labels.values())
    for number, graph in enumerate(graphs):
        for keys in (graph.references, _organisations(graph) if employers_tell else ()):
            owners = {label for key in keys if len(holders[key]) == 1 for label in holders[key]}
            if len(owners) == 1:
                labels.setdefault(number, owners.pop())


class Directory:
    """Which matters some words name."""

    def __init__(self, graphs: Sequence[Graph], labels: dict[int, str]) -> None:
        self._names: dict[tuple[str, ...], set[str]] = defaultdict(set)
        self._single: dict[str, set[str]] = defaultdict(set)
        for number, label in labels.items():
            self._names[tuple(_tokens(label))].add(label)
            for who in claimants(graphs[number]):
                for word in (*who.forenames, *who.surnames):
                    self._single[word].add(label)
                for surname in who.surnames:
                    for before in (*who.forenames, f"title {who.sex}", "title None"):
                        self._names[before, surname].add(label)
        self._lengths = sorted({len(name) for name in self._names if name})

    @classmethod
    def of(cls, bundles: Iterable[Bundle]) -> "Directory":
        placed = [(bundle.name, graph) for bundle in bundles if bundle.name for graph in bundle.graphs]
        return cls([graph for _, graph in placed], {n: name for n, (name, _) in enumerate(placed)})

    def named_in(self, text: str, *, informally: bool = False) -> set[str]:
        """In a paper, a forename alone may be anyone's. In the user's own words it is enough."""
        words = _tokens(text)
        runs = [tuple(words[at : at + size]) for size in self._lengths for at in range(len(words))]
        for title, surname in re.findall(rf"\b({TITLE})\.? +(\S+)", text):
            if (who := person(f"{title} {surname}")) and who.surnames:
                exact = (f"title {who.sex}", who.surnames[0])
                runs.append(exact if exact in self._names else ("title None", who.surnames[0]))
        found = [self._names.get(run, set()) for run in runs]
        if informally:
            found += [self._single.get(word, set()) for word in words_of(_EVERYDAY.sub("", text)) if word[1:]]
        sure = {label for labels in found if len(labels) == 1 for label in labels}
        return sure or {label for labels in found for label in labels}


# Names that are also months or everyday words, where they are used as those.
_EVERYDAY = re.compile(
    r"(?i:\b(?:\d+\w*(?: of)?|in|last|since) (?:april|may|june|august)\b|\b(?:april|may|june|august) \d)|"
    r"\b(?:will|may|mark|bill|grant|day|long|price|case|pat|sue|rob|week|weeks|march|june|april)\b|"
    r"^(?:Will|May) [Ii]\b"
)


def _tokens(text: str) -> list[str]:
    return [word for token in re.findall(r"\d+|\D+", text) for word in words_of(token) or token.split()]


def _parts_by_name(graph: Graph, directory: Directory, message: str | None) -> dict[str | None, Graph]:
    """A paper that names one person is theirs. One that names several is shared out by sentence."""
    given = any(fact.reader == "user" for fact in graph.facts)
    named = [directory.named_in(fact.sentence, informally=given or bool(message)) for fact in graph.facts]
    everyone = directory.named_in(message or "", informally=True).union(*named)
    # Each correction stands alone, whoever the others name.
    if len(everyone) <= 1 and not given:
        return {next(iter(everyone), None): graph}
    owners = [next(iter(labels)) if len(labels) == 1 else None for labels in named]
    parts: dict[str | None, Graph] = {}
    for owner in dict.fromkeys(owners):
        facts = [fact for fact, each in zip(graph.facts, owners, strict=True) if each == owner]
        ids = {fact.id for fact in facts}
        edges = [edge for edge in graph.dependencies if {edge.from_id, edge.to_id} <= ids]
        parts[owner] = graph.model_copy(update={"facts": facts, "dependencies": edges})
    return parts
