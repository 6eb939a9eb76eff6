"""Replies on rolled days, cut-off times, Northern Ireland and secondary answers. Today is 21 December 2026.

A claim sent on 27 November is 28 days old on Christmas Day, which rolls to the 29th (ET Rules rr.5 and 17).
A judgment sent on 1 December can be appealed for 42 days, until 4pm on 12 January (EAT Rules rr.3 and 37).
A dismissal on 28 September gives 27 December, and 27 March for redundancy pay (ERA 1996 ss.111 and 164).
In Belfast the first day is not counted, so a dismissal on 14 October gives 14 January.
"""

from datetime import date
from functools import cache

import pytest
from actby.agent.reply.checking.check import check_reply
from actby.agent.reply.grounds import Grounds
from actby.agent.reply.slots import slots
from actby.tools.case.analysis import analyse
from actby.tools.case.case import Case
from actby.tools.documents.loading import text_document
from actby.tools.extraction.reader import read_document
from actby.tools.render.reply import reply_text

TODAY = date(2026, 12, 21)
MATTERS = {
    "rolled": "We are the employer. The tribunal sent us a notice of claim on 27 November 2026.",
    "4pm": "The tribunal sent its judgment to the parties on 1 December 2026. I want to appeal to the EAT.",
    "secondary": "I was made redundant and my employment ended on 28 September 2026.",
    "belfast": "I worked in Belfast and was dismissed on 14 October 2026.",
    "posted": "The particulars of claim were posted to me on 4 December 2026. When is my defence due?",
}


@cache
def grounds(name):
    document = text_document("your question", MATTERS[name], written=TODAY, is_question=True)
    case = Case(documents=[document], graphs=[read_document(document)])
    return Grounds(case, TODAY, [MATTERS[name]], analyse(case, TODAY).answers)


@pytest.mark.parametrize("matter", MATTERS)
def test_the_templated_reply_passes(matter):
    assert check_reply(reply_text(grounds(matter).answers[:1]), grounds(matter)) == []


@pytest.mark.parametrize(
    ("matter", "slot", "words"),
    [
        ("rolled", "deadline", "Tuesday 29 December 2026 is the last day to respond"),
        ("4pm", "deadline", "12 January 2027 (4pm) is the last day to appeal"),
        ("secondary", "deadline_redundancy_pay", "For redundancy pay, Saturday 27 March 2027"),
        ("belfast", "deadline", "14 January 2027 is the last day to contact LRA"),
    ],
)
def test_a_slot_carries_the_rules_own_action(matter, slot, words):
    assert words in slots(grounds(matter))[slot]


@pytest.mark.parametrize(
    ("matter", "reply"),
    [
        ("rolled", "The deadline is 25 December 2026."),
        ("rolled", "The last day to respond is 30 December 2026."),
        ("4pm", "The last day to appeal is 13 January 2027, by 4pm."),
        ("4pm", "The deadline is 5pm on 12 January 2027."),
        ("4pm", "The deadline is midnight on 12 January 2027."),
        ("4pm", "You must file by midnight on 12 January 2027."),
        ("4pm", "You must act by the end of 12 January 2027."),
        ("4pm", "You have until midnight on 12 January 2027."),
        ("4pm", "The deadline is the end of 12 January 2027."),
        ("4pm", "The deadline for reconsideration is 12 January 2027."),
        ("rolled", "The deadline is 4pm on 29 December 2026."),
        ("secondary", "The deadline is 27 March 2027."),
        ("secondary", "The deadline for unfair dismissal is 27 March 2027."),
        ("secondary", "Redundancy pay: the same date as the main claim."),
        ("secondary", "You must contact the LRA by 27 December 2026."),
        ("belfast", "You must contact Acas by 14 January 2027."),
        ("belfast", "{deadline} Please contact Acas today."),
        ("belfast", "You must contact the LRA by 15 January 2027."),
    ],
)
def test_a_wrong_reply_is_refused(matter, reply):
    assert check_reply(reply, grounds(matter))
