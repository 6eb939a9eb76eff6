"""Each letter or message in a file counts from its own day. Expectations are from the calendar."""

from datetime import date

import pytest
from actby.tools.documents.loading import Loader, text_document
from actby.tools.extraction.reader import read_document

TODAY = date(2026, 12, 21)
ENDS = "Your employment ends today."
NOW = "You are dismissed with immediate effect."


def letter(day, body, close="Yours sincerely"):
    return (
        f"Marlow Tiles Ltd\n4 Kiln Road\n\n{day}\n\nDear Mr Osei\n\n{body}\n\n{close}\n\n"
        "Anna Brandt\nDirector\n"
    )


def email(body, subject="Fwd: news", sent="Tue, 01 Dec 2026 09:00:00 +0000"):
    return (
        f"From: Kofi Osei <kofi@example.org>\nTo: help@example.org\nSubject: {subject}\n"
        f"Date: {sent}\n\n{body}\n"
    )


INVITE = letter("3 August 2026", "Please come to a meeting about your conduct.")
APPEAL = letter("20 October 2026", "Your appeal has been received.")
# The end of employment: a day, "a|b" for two readings, "?" for one that is asked, or "" for none.
FILES = {
    "third of three letters": (
        APPEAL + "\f" + INVITE + "\f" + letter("14 September 2026", ENDS),
        "2026-09-14",
    ),
    "letters with no page breaks": (APPEAL + "\n" + letter("Date: 14/09/2026", NOW, "Regards"), "2026-09-14"),
    "first letter dismisses": (letter("14th September 2026", NOW) + "\f" + APPEAL, "2026-09-14"),
    "undated second letter": (APPEAL + "\f" + letter("By hand", ENDS), "?"),
    "undated second letter, at once": (APPEAL + "\f" + letter("By hand", NOW), "?"),
    "undated first letter": (letter("By hand", ENDS) + "\f" + APPEAL, "?"),
    "year from its own letter": (
        letter("5 January 2027", "I enclose your file.")
        + "\f"
        + letter("2 October 2025", "Your employment ended on 30 September."),
        "2025-09-30",
    ),
    "notice from its own letter": (
        APPEAL
        + "\f"
        + letter(
            "1 September 2026", "We are giving you four weeks' notice of the termination of your employment."
        ),
        "2026-09-29",
    ),
    "dated at the foot": (
        APPEAL + f"\fDear Mr Osei\n\n{ENDS}\n\nYours sincerely\nAnna Brandt\nDate: 14 September 2026\n",
        "2026-09-14",
    ),
    "memo after a letter": (
        APPEAL + f"\fMEMO\nTo: Kofi Osei\nFrom: Anna Brandt\nDate: 14 September 2026\n\n{ENDS}\n",
        "2026-09-14",
    ),
    "letter with no close": (
        f"20 October 2026\n\nDear Sirs\n\nHere are my papers.\n\n14 September 2026\n\nDear Kofi,\n\n{ENDS}\n",
        "2026-09-14",
    ),
    "letter with a greeting by name": (
        APPEAL + f"\n14 September 2026\n\nMr Osei,\n\n{NOW}\n\nAnna Brandt\n",
        "2026-09-14",
    ),
    "letter in a statement": (
        "Witness statement\nDate: 1 December 2026\n\n1. I worked for the respondent as a tiler.\n"
        "2. I was handed this:\n\n"
        f"14 September 2026\nDear Mr Osei\n{ENDS}\n\n3. I was shocked.\n",
        "2026-09-14",
    ),
    "pasted reply": (
        "Date: 1 December 2026\n\nSee below, thanks.\n\n"
        f"On Mon, 14 Sep 2026 at 16:02, Anna <anna@example.com> wrote:\n> {ENDS}\n",
        "2026-09-14",
    ),
    "reply under a quotation": (
        "From: Anna Brandt\nSent: 14 September 2026 10:00\nSubject: Re: shifts\n\n"
        f"On 2 Sep 2026, at 08:00, Kofi <kofi@example.org> wrote:\n> Any shifts for me?\n\n{ENDS}\n",
        "2026-09-14",
    ),
    "American heading": (
        f"From: Anna\nSent: Monday, September 14, 2026 4:02 PM\nTo: Kofi\nSubject: Job\n\n{NOW}\n",
        "2026-09-14",
    ),
    "heading in either order": (
        f"From: Anna\nSent: 9/10/2026 4:02 PM\nTo: Kofi\nSubject: Job\n\n{ENDS}\n",
        "2026-09-10|2026-10-09",
    ),
    "German heading": (
        "1 December 2026\n\nFor your file.\n\nVon: Anna\nGesendet: 14.09.2026 10:00\nAn: Kofi\n"
        f"Betreff: Job\n\n{ENDS}\n",
        "2026-09-14",
    ),
    "banner with no heading": (
        f"Date: 1 December 2026\n\nFor your file.\n\n-----Original Message-----\n{ENDS}\n",
        "?",
    ),
    "printed webmail": (
        "01/12/2026, 11:20 Mail - Job\n2 messages\n"
        "Kofi Osei <kofi@example.org> Wed, Sep 2, 2026 at 8:00 AM\nTo: Anna\nAny news?\n"
        f"Anna Brandt <anna@example.com> Mon, Sep 14, 2026 at 4:02 PM\nTo: Kofi\n{NOW}\n",
        "2026-09-14",
    ),
    "Android": (
        "02/09/2026, 08:00 - Kofi: running late\n15/09/2026, 07:12 - Kofi: they sacked me yesterday\n",
        "2026-09-14",
    ),
    "Android, twelve hours": (
        "02/09/2026, 8:00\u202fam - Kofi: hi\n05/10/2026, 7:12\u202fpm - Kofi: I was fired today\n",
        "2026-10-05",
    ),
    "iOS": (
        "\u200e[02/09/2026, 08:00:01] Kofi: \u200eimage omitted\n"
        "[17/09/2026, 09:00:44] Kofi: I got sacked on Monday\n",
        "2026-09-14",
    ),
    "iOS, American": (
        "[9/2/26, 8:00:01 AM] Kofi: hi\n[9/14/26, 9:00:44 AM] Anna: you're fired\n",
        "2026-09-14",
    ),
    "chat in either order": ("9/10/26, 9:00 AM - Kofi: I was sacked today\n", "2026-09-10|2026-10-09"),
    "message of several lines": (
        "14/09/2026, 09:00 - Anna: Kofi\n\nI am sorry.\nYour employment ends today.\n"
        "30/09/2026, 09:00 - Kofi: ok\n",
        "2026-09-14",
    ),
    "a stamp dates no old news": (
        "20/10/2026, 09:00 - Kofi: I was dismissed and I am still upset\n20/10/2026, 09:01 - Ama: I know\n",
        "",
    ),
    "fresh news": (
        "14/09/2026, 09:00 - Kofi: I've just been sacked\n14/09/2026, 09:01 - Ama: no way\n",
        "2026-09-14",
    ),
    "year in a chat": (
        "03/01/2026, 09:00 - Kofi: I was sacked on 19 December\n20/12/2026, 09:01 - Ama: hello\n",
        "2025-12-19",
    ),
    "web copy": (
        "[16:02, 14/09/2026] Anna: Your employment ends today\n[09:00, 21/10/2026] Kofi: where is my pay\n",
        "2026-09-14",
    ),
    "SMS backup": (
        f"2026-09-02 08:00:00 Kofi: On my way\n2026-09-14 16:02:11 +44 7700 900123: {NOW}\n",
        "2026-09-14",
    ),
    "stamps above": (
        f"Sep 02, 2026  8:00:01 AM\nMe\nOn my way\n\nSep 14, 2026  4:02:11 PM\nAnna\n{ENDS}\n",
        "2026-09-14",
    ),
    "sender first": (
        f"Kofi (02/09/2026 08:00): On my way\nAnna Brandt (14/09/2026 16:02): {ENDS}\n",
        "2026-09-14",
    ),
    "stamp with no year": (f"Date: 1 December 2026\n\nMy texts.\n\n[14/09, 16:02] Anna: {ENDS}\n", "?"),
    "paragraphs in a pasted chat": (
        f"Date: 1 December 2026\n\nMy texts.\n\n14/09/2026, 09:00 - Anna: Kofi\n\n{ENDS}\n"
        "30/09/2026, 09:00 - Kofi: ok\n",
        "2026-09-14",
    ),
    "informal second letter": (APPEAL + f"\nHi Kofi,\n\n{ENDS}\n", "?"),
    "second page of a letter": (
        f"14 September 2026\n\nDear Kofi\n\nWe met to discuss your conduct.\n\f{ENDS}\n\n"
        "Yours sincerely\nAnna\n",
        "2026-09-14",
    ),
    "postscript": (
        letter("14 September 2026", "We met to discuss your conduct.") + f"\nPS {ENDS}\n",
        "2026-09-14",
    ),
    "address above the date": (
        APPEAL
        + "\fMr K Osei\n2 High St.\nLeeds\n\nOur ref: AB/1    Date: 14 September 2026\n\n"
        + f"Private and confidential.\n\nDear Kofi\n\n{ENDS}\n",
        "2026-09-14",
    ),
    "two letters of one day": (
        letter("14 September 2026", "I enclose your payslip.") + "\f" + letter("14 September 2026", NOW),
        "2026-09-14",
    ),
    "log of calls": (
        "Case record\nDate: 1 December 2026\n\nNotes follow.\n"
        "20/10/2026 - Client rang. She was dismissed last Friday.\n",
        "2026-10-16",
    ),
    "diary": (
        "Date: 2 September 2026\nHe shouted at me again.\n\nDate: 15 September 2026\n"
        "I was dismissed yesterday.\n",
        "2026-09-14",
    ),
    "an appointment is no stamp": (
        letter(
            "14 September 2026",
            f"Appeals are heard on:\n\n21 October 2026 at 10:00\n\n28 October 2026 at 10:00\n\n{ENDS}",
        ),
        "2026-09-14",
    ),
    "a log is no chat": (
        "14/09/2026 10:00 - Dismissed by phone\n20/10/2026 11:00 - Meeting: appeal heard\n",
        "2026-09-14",
    ),
}
EMAILS = {
    "own words": (email("Dear Advice Centre\n\nI was dismissed today.\n\nRegards\nKofi"), "2026-12-01"),
    "own words after a chat": (
        email("[02/09/2026, 08:00:01] Anna: Come and see me\n\nI was dismissed yesterday."),
        "2026-09-01|2026-11-30",
    ),
    "another's letter": (email(f"Hi Kofi,\n\n{ENDS}\n\nAnna", "help"), "?"),
    "French heading": (
        email(f"Voici.\n\nDe : Anna\nEnvoyé : lundi 14 septembre 2026 10:00\nObjet : Job\n\n{ENDS}"),
        "?",
    ),
    "pasted letter": (
        email("Hello,\n\nThis came by post.\n\n" + letter("14 September 2026", NOW)),
        "2026-09-14",
    ),
    "sent from Sydney": (
        email("I was dismissed today.", "help", "Mon, 14 Sep 2026 07:00:00 +1000"),
        "2026-09-14",
    ),
}
QUESTIONS = {
    "pasted message": (
        f"My boss sent this:\n[14/09/2026, 16:02:11] Anna: {ENDS}\n\nHow long do I have?",
        "2026-09-14",
    ),
    "pasted email": (
        f"How long have I got?\n\nFrom: Anna\nSent: 14 September 2026 16:02\nSubject: Job\n\n{NOW}",
        "2026-09-14",
    ),
    "pasted letter with no date": (
        f"I got this letter.\n\nDear Kofi\n{ENDS}\nRegards\nAnna\n\nAm I in time?",
        "?",
    ),
    "a greeting of one's own": ("Dear Sir or Madam,\nI was dismissed yesterday. Am I in time?", "2026-12-20"),
}


def ending(*documents):
    found = set()
    for document in documents:
        for fact in read_document(document).facts:
            assert document.text[fact.start : fact.end] == fact.raw_text
            if fact.event in ("termination", "dismissal_sent"):
                assert fact.problem or (fact.value and not fact.other_readings)
                found.add("|".join([fact.value or "?", *fact.other_readings]))
    return " ".join(sorted(found))


@pytest.mark.parametrize("name", FILES)
def test_a_file(name):
    text, expected = FILES[name]
    assert ending(text_document("papers", text)) == expected


@pytest.mark.parametrize("name", EMAILS)
def test_an_email(name):
    text, expected = EMAILS[name]
    assert ending(*Loader().load_bytes("mail.eml", text.encode()).documents) == expected


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_question(name):
    text, expected = QUESTIONS[name]
    assert ending(text_document("question", text, written=TODAY, is_question=True)) == expected


def test_a_fact_in_a_later_letter_is_cited_by_its_page_of_the_file():
    graph = read_document(text_document("papers", FILES["third of three letters"][0]))
    assert [(fact.raw_text, fact.page) for fact in graph.facts if fact.event == "termination"] == [
        ("today", 3)
    ]


def test_stamps_and_an_apps_own_notices_give_no_facts():
    text = (
        "12/06/2026, 17:41 - Messages and calls are end-to-end encrypted.\n"
        "13/06/2026, 17:50 - Ama: <attached: dismissal 2026-06-13.jpg>\n"
        "14/06/2026, 17:50 - Ama: This message was deleted\n"
    )
    assert read_document(text_document("chat", text)).facts == []
