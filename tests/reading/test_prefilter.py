"""A prefilter may only save time: it must find exactly what trying every pattern finds."""

import random
import re
from pathlib import Path

import pytest
from actby.tools.extraction.lexicon import lexicon
from actby.tools.extraction.sentences import normalise
from actby.tools.text.literals import prefixes, required_literals
from actby.tools.text.patterns import lazy
from actby.tools.text.prefilter import ENDS, STARTS, LiteralPrefilter, PrefixIndex

PIECES = (
    "a", "b", "ab", "ba", " ", "-", "'", "§", ".", r"\w", r"\s", r"\W", r"\.", r"\x61", "[ab]", "[- ]",
    "[^a]", "[a-c]", "[(|]", r"\(",
)  # fmt: skip
LOOKS = (r"\b", "(?=a)", "(?!b )", "(?<=a )", "(?<!b)", "^", "$")
TIMES = ("", "", "", "", "?", "*", "+", "??", "{2}", "{0,2}", "{1,2}?", "{,1}")


def random_pattern(rng, depth=2):
    def item():
        if rng.random() < 0.1:
            return rng.choice(LOOKS)
        if depth and rng.random() < 0.3:
            opening = rng.choice(("(", "(?:", "(?:", "(?i:"))
            return f"{opening}{random_pattern(rng, depth - 1)}){rng.choice(('', '', '?', '{1,2}'))}"
        return rng.choice(PIECES) + rng.choice(TIMES)

    return "|".join("".join(item() for _ in range(rng.randint(1, 3))) for _ in range(rng.randint(1, 2)))


@pytest.mark.parametrize("whole_words", [True, False])
def test_prefilters_agree_with_trying_every_pattern(whole_words):
    rng = random.Random(9)
    sources = [random_pattern(rng) for _ in range(400)]
    index, prefilter = PrefixIndex(sources, whole_words=whole_words), LiteralPrefilter(sources)
    bare = [re.compile(source) for source in sources]
    anchored = [re.compile(f"{STARTS}(?:{source}){ENDS if whole_words else ''}") for source in sources]
    for _ in range(150):
        text = "".join(rng.choices("aaabbbc  -'§.(A", k=rng.randint(0, 12)))
        spans = {
            number: [match.span() for match in each.finditer(text)] for number, each in enumerate(anchored)
        }
        expected = {number: found for number, found in spans.items() if found}
        matches = index.matches(text)
        assert {number: [match.span() for match in found] for number, found in matches.items()} == expected
        assert index.present(text) == list(expected)
        assert {number for number, each in enumerate(bare) if each.search(text)} <= set(
            prefilter.candidates(text)
        )


def test_no_signal_is_filtered_out_of_a_sentence_that_has_it():
    lines = (Path(__file__).parent / "traps.txt").read_text(encoding="utf-8").splitlines()
    for text in map(normalise, lines):
        for name, signal in lexicon().signals.items():
            assert bool(signal.search(text)) == bool(signal.regex.search(text)), (name, text)


def test_what_a_pattern_opens_with_and_needs():
    assert prefixes("(?:summarily )?dismiss(?:ed|al) on") == {"summarily ", "dismissed ", "dismissal "}
    assert required_literals("(?:summarily )?dismiss(?:ed|al) on") == ({"dismiss"}, {"ed", "al"}, {"on"})


def test_prefilters_leave_out_patterns_that_cannot_match():
    sources = ["sacked", "let (?:me|him) go", r"\w+ notice"]
    assert LiteralPrefilter(sources).candidates("they let me go") == [1]
    assert list(PrefixIndex(sources[:2]).candidates("they let me go")) == [(5, (1,))]


def test_a_pattern_is_compiled_only_when_used():
    broken = lazy("(")
    with pytest.raises(re.error):
        broken.search("")
