import io

import pytest
from actby.tools.case.casefile.loading import load_bytes
from actby.tools.extraction.reader import read_document
from reportlab.pdfgen.canvas import Canvas

CLAIMS = ["I was unfairly dismissed", "I was discriminated against", "I am a whistleblower", "I am owed"]


class Form:
    """Draws live fields, or what printing them leaves."""

    def __init__(self, live):
        self.live, self.buffer = live, io.BytesIO()
        self.canvas = Canvas(self.buffer, initialFontSize=10)

    def box(self, name, value, x, y, width=90, tooltip=None):
        if self.live:
            self.canvas.acroForm.textfield(
                value, name=name, tooltip=tooltip, x=x, y=y, width=width, height=20
            )
        else:
            self.canvas.rect(x, y, width, 20)
            self.canvas.drawString(x + 3, y + 6, value)

    def tick(self, caption, checked, x, y):
        self.canvas.drawString(x + 16, y + 2, caption)
        if self.live:
            self.canvas.acroForm.checkbox(checked, name=f"tick{x}-{y}", x=x, y=y, size=11)
            return
        self.canvas.rect(x, y, 11, 11)
        if checked:
            self.canvas.line(x + 2, y + 2, x + 9, y + 9)

    def read(self):
        self.canvas.showPage()
        self.canvas.save()
        [document] = load_bytes("form.pdf", self.buffer.getvalue()).documents
        return document


def claim_form(live):
    form = Form(live)
    write = form.canvas.drawString
    write(40, 800, "Claim form")
    write(40, 770, "For example, if you were dismissed on 30 June 2025, write 30 06 2025.")
    write(40, 726, "When did your employment end?")
    for x, part, value in ((220, "day", "11"), (265, "month", "04"), (310, "year", "2025")):
        form.box(f"end_{part}", value, x, 720, 35)
    write(40, 682, "Is your employment continuing?")
    form.tick("Yes", False, 220, 680)
    form.tick("No", True, 280, 680)
    for row, claim in enumerate(CLAIMS):
        form.tick(claim, row == 0, 40, 640 - 20 * row)
    form.tick("holiday pay", True, 58, 560)
    write(40, 525, "Job title")
    form.box("Text7", "Driver", 40, 500)
    return form


@pytest.mark.parametrize("live", [True, False])
def test_answers_are_labelled_and_the_printed_wording_says_nothing(live):
    document = claim_form(live).read()
    assert [line for line in document.prose.splitlines() if line.strip()] == [
        "Claim form",
        "When did your employment end: 11/04/2025",
        "Is your employment continuing: No",
        "[x] I was unfairly dismissed",
        "[x] I am owed holiday pay",
        "Job title: Driver",
    ]
    assert "I was discriminated against" in document.text
    assert [(fact.event, fact.value) for fact in read_document(document).facts if fact.value] == [
        ("termination", "2025-04-11")
    ]


def test_a_field_with_no_wording_near_it_is_known_by_its_tooltip_or_name():
    form = claim_form(live=True)
    form.box("Text9", "1 May 2025", 400, 300, tooltip="Enter the date of your appeal.")
    form.box("dateReceived", "2 June 2025", 400, 200)
    prose = form.read().prose
    assert "Date of your appeal: 1 May 2025" in prose
    assert "Date Received: 2 June 2025" in prose


@pytest.mark.parametrize("live", [True, False])
def test_a_date_printed_on_a_form_stays_unless_it_is_guidance(live):
    form = claim_form(live)
    form.canvas.drawString(40, 300, "Received by the tribunal on 2 June 2025")
    assert "Received by the tribunal on 2 June 2025" in form.read().prose


def test_a_letter_with_a_reply_slip_keeps_its_words():
    form = claim_form(live=True)
    form.canvas.drawString(40, 300, "Dear Sam, you are dismissed with immediate effect.")
    assert "dismissed with immediate effect" in form.read().prose
