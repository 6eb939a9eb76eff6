import json
import os
import tomllib
from pathlib import Path

import pytest
from actby.agent import ask
from actby.agent.conversation.session import Conversation
from actby.tools.packs.catalogue import pack_ids
from actby.tools.packs.guidance import all_guides, guide_for
from actby.tools.packs.places import atlas
from actby.tools.render.guidance import NO_GUIDANCE
from actby.tools.render.headline import headline
from actby.tools.search import embedding
from actby.tools.search.guidance import GuidanceIndex
from loopback import call

QUESTIONS = tomllib.loads((Path(__file__).parent / "questions.toml").read_text("utf-8"))
DISMISSED = "I was dismissed on 3 November 2026."
ACAS = "0300 123 1122"


def said(message, first=DISMISSED):
    conversation = Conversation.start(reader="rules")
    conversation.say(first)
    return conversation.say(message)


def test_every_guide_names_real_places_and_rules():
    ids = [entry.id for guide in all_guides() for entry in guide.entries]
    assert len(ids) == len(set(ids))
    assert all(guide.place in atlas().places and {*guide.rules} <= {*pack_ids()} for guide in all_guides())


@pytest.mark.parametrize(("embeddings", "least"), [("off", 30), ("on", 36)])
def test_questions_find_their_guidance_and_others_find_none(monkeypatch, embeddings, least):
    monkeypatch.setenv("ACTBY_EMBEDDINGS", embeddings)
    if embeddings == "on" and isinstance(why := embedding._model(), str):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(why)
    index = GuidanceIndex(guide_for(["scotland"], []))
    found = [(wanted, index.find(each)) for wanted, questions in QUESTIONS.items() for each in questions]
    assert sum(entry.id == wanted for wanted, entry in found if entry) >= least
    assert sum(entry.id != wanted for wanted, entry in found if entry) <= 3
    assert not [entry for wanted, entry in found if wanted == "none" and entry]


def test_keywords_serve_when_the_search_model_cannot_be_had(monkeypatch):
    monkeypatch.setenv("ACTBY_EMBEDDINGS", "on")
    monkeypatch.setattr(embedding, "_model", lambda: "it could not be downloaded")
    assert GuidanceIndex(guide_for(["scotland"], [])).find("Is there a fee?").id == "fees"


def test_guidance_follows_the_headline_with_its_source_date_and_place():
    outcome = said("How do I contact Acas?")
    assert outcome.intent == "guidance"
    assert outcome.reply.startswith(headline(outcome.answers[0]))
    for words in (ACAS, "SI 2014/254", "Checked 24 December 2026", "England, Wales and Scotland"):
        assert words in " ".join(outcome.remarks)


@pytest.mark.parametrize("question", ["How do I contact Acas?", f"{DISMISSED} How do I contact Acas?"])
def test_a_single_question_gets_guidance_after_its_answer(question):
    outcome = ask(question)
    assert outcome.reply.startswith(headline(outcome.answers[0]))
    assert ACAS in outcome.reply


@pytest.mark.parametrize(
    ("first", "question"),
    [
        ("I worked in Belfast and was dismissed on 3 November 2026.", "How do I file a claim?"),
        ("I worked in Dublin and was dismissed on 3 November 2026.", "How do I contact Acas?"),
        ("I worked in Sydney and was dismissed on 14 December 2026.", "Is there a fee?"),
        ("The Home Office refused my visa on 14 December 2026 and I want to appeal.", "Is there a fee?"),
        (
            "The employment tribunal sent its judgment on 1 December 2026. I want to appeal to the EAT.",
            "Do I have until midnight on the last day?",
        ),
        (DISMISSED, "How do I file a claim in Dublin?"),
    ],
)
def test_great_britains_guidance_is_not_given_for_another_place_or_forum(first, question):
    reply = said(question, first).reply
    assert "This is for Employment Tribunal" not in reply
    assert NO_GUIDANCE in reply


def test_northern_ireland_has_its_own():
    reply = said("How do I contact Acas?", f"I worked in Belfast. {DISMISSED}").reply
    assert "Labour Relations Agency, not Acas" in reply
    assert ACAS not in reply


def test_asking_about_acas_does_not_move_a_matter_to_great_britain():
    outcome = said("How do I contact Acas?", f"I worked in Belfast. {DISMISSED}")
    assert outcome.answers[0].rule == "ni-unfair-dismissal"


def test_having_nothing_is_said():
    assert NO_GUIDANCE in said("What should I wear to the hearing?").reply


@pytest.mark.parametrize("question", ["When did I contact Acas?", "What is my deadline?", "Am I too late?"])
def test_a_question_about_the_matter_gets_no_guidance(question):
    assert "guidance" not in (reply := said(question).reply)
    assert "This is for" not in reply


def test_what_a_model_looks_up_is_shown_word_for_word(model_server):
    model_server.queue(call("find_guidance", question="How do I contact Acas?"), "Please get advice now.")
    outcome = ask(f"{DISMISSED} Help.", reader="rules")
    assert ACAS in model_server.requests[1].tool_results[0]
    assert outcome.reply.startswith(headline(outcome.answers[0]))
    assert ACAS in outcome.reply


def test_a_model_may_repeat_what_it_looked_up(model_server):
    model_server.queue(call("find_guidance", question="What makes a claim late?"), "Please get advice now.")
    ask(f"{DISMISSED} Help.", reader="rules")
    found = json.loads(model_server.requests[1].tool_results[0])
    model_server.queue(call("find_guidance", question="What makes a claim late?"), found)
    assert "In the model's words" in ask(f"{DISMISSED} Help.", reader="rules").reply
