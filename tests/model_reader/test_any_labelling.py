"""However a model labels the real dates of a paper, no earlier start of the rule reader's goes unnamed."""

from functools import cache

from actby.agent.llm.reading.disputes import find_disputes, packs_in_play
from actby.agent.llm.reading.links import ground
from actby.agent.llm.reading.merging import merge, numbered
from actby.agent.llm.reading.reply import Reading
from actby.agent.llm.reading.scanned import ScannedDocument
from actby.agent.llm.reading.settling import reconcile, settle
from actby.tools.binding.answers import answer_for
from actby.tools.binding.binder import bind
from actby.tools.documents.text import text_document
from hypothesis import given, settings
from hypothesis import strategies as st

PAPERS = [
    "14 July 2025\n\nDear Sam\n\nYour employment ended on 11 July 2025. You will be paid in lieu of eight "
    "weeks' notice. Your appeal will be heard on 30 July 2025. The van goes back on 8 August 2025.",
    "REASONS\n\n1. The claimant says she was dismissed on 18 July 2025.\n\n2. I find that the effective date "
    "of termination was 11 July 2025.\n\n3. I find that her appeal against dismissal failed on 4 August 2025."
    "\n\n4. She notified Acas on 1 September 2025 and the certificate was issued on 8 September 2025.\n\n"
    "5. The claim was presented on 20 November 2025. The office shut on 2 October 2025.",
    "My last day at work was 2 June 2025. My wages were short on 30 May 2025. I was harassed on 5 May 2025. "
    "The last time I saw them was 9 July 2025. My payslip came on 30 June 2025.",
    "I resigned in June 2025. I raised a grievance on 3 July 2025. I rang Acas on 4 August 2025. "
    "I was given two weeks' notice of the meeting on 20 August 2025.",
    "3 June 2025\n\nDear Sam\n\nYou are dismissed with immediate effect.",
    "Following the dismissal, the locker was emptied on 22 August 2025.",
]
LABELS = st.fixed_dictionaries(
    {
        "event": st.sampled_from(
            "termination termination last_day_worked resignation dismissal_sent dismissal_received "  # noqa: SIM905
            "notice_given act_complained_of adverse_treatment deduction pay_day acas_day_a acas_day_b "
            "claim_presented claim_sent claim_rejected hearing document_date other".split()
        ),
        "stance": st.sampled_from(["found", "agreed", "stated", "contended", "rejected"]),
        "about": st.sampled_from(["worker", "worker", "worker", "someone_else"]),
        "sure": st.booleans(),
        "tags": st.lists(
            st.sampled_from(["express", "statutory", "last_in_series", "received", "weak", "correction"])
        ),
    }
)


@cache
def source_of(text):
    return ScannedDocument(text_document(f"paper {PAPERS.index(text)}", text))


@st.composite
def readings(draw, source):
    text, facts, links = source.document.text, [], []
    periods = [text[each.start : each.end] for each in source.scan.durations] or [""]
    for number in range(draw(st.integers(0, 6))):
        sentence = draw(st.sampled_from(source.sentences))
        words = draw(st.sampled_from([text[each.start : each.end] for each in sentence.dates] or [None]))
        quote = text[sentence.start : sentence.end]
        facts.append({"id": str(number), "quote": quote, "date_words": words} | draw(LABELS))
        links.append(
            {
                "from_id": draw(st.sampled_from(["document", "0", "1"])),
                "to_id": str(number),
                "kind": draw(st.sampled_from(["additive", "same_day"])),
                "trigger": draw(st.sampled_from(periods)),
            }
        )
    return Reading.model_validate({"facts": facts, "links": links})


def mislabelled(source, data, cross_check):
    found = ground(source, data.draw(readings(source)), (0, len(source.document.text)))
    model = source.rules.model_copy(update={"facts": [*found.facts.values()], "dependencies": found.edges})
    merged = merge(source, model, cross_check=cross_check)
    verdicts = st.sampled_from([None, "yes", "no", "unsure"])
    return numbered(
        settle(source, merged, [(each, data.draw(verdicts)) for each in find_disputes(source, merged)])
    )


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PAPERS), min_size=1, max_size=2, unique=True), st.booleans(), st.data())
def test_no_labelling_loses_an_earlier_start_without_a_word(texts, cross_check, data):
    sources = [source_of(text) for text in texts]
    graphs = [mislabelled(source, data, cross_check) for source in sources]
    if len(graphs) > 1:
        graphs = reconcile([source.document for source in sources], graphs)
    assert not any("correction" in fact.tags for graph in graphs for fact in graph.facts)
    named = {fact.day for graph in graphs for fact in graph.facts if "overruled" in fact.tags}
    for pack in packs_in_play(*([source.rules] for source in sources)):
        safe = answer_for(pack, bind(pack, [source.rules for source in sources]))
        given = answer_for(pack, bind(pack, graphs))
        weighed = [each.anchor for each in (given, *given.alternatives, *given.earlier_acts) if each.anchor]
        if safe.status == "determined" and given.status == "determined":
            assert min(weighed) <= safe.anchor or safe.anchor in named
