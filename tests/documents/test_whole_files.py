import base64
import io
import os
import shutil
import subprocess
from email.message import EmailMessage
from pathlib import Path

import docx
import pillow_heif
import pytest
import reportlab
from actby.tools.case.casefile.loading import load_bytes
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

needs_tesseract = pytest.mark.skipif(
    not shutil.which("tesseract") and not os.environ.get("CI"), reason="tesseract is not installed"
)
ENDED = "Your contract came to an end on 6 May 2025."
LETTER = f"Dear Mrs Varga,\nThe panel has reached its decision.\n{ENDED}"
NOTE = "These are my notes for the adviser, with the letter that I was handed."


def picture(text=LETTER, size=(900, 260)):
    image = Image.new("RGB", size, "white")
    font = ImageFont.truetype(Path(reportlab.__file__).parent / "fonts" / "Vera.ttf", 30)
    ImageDraw.Draw(image).multiline_text((40, 40), text, font=font, fill="black", spacing=18)
    return image


def saved(thing, *kind):
    thing.save(buffer := io.BytesIO(), *kind)
    return buffer.getvalue()


def read(data, name="a"):
    papers = load_bytes(name, data)
    return "\n".join(each.text for each in papers.documents), [each.reason for each in papers.unread]


def drawn(strings, image=None, mode=0):
    canvas = Canvas(buffer := io.BytesIO())
    if image:
        canvas.drawImage(ImageReader(image), 50, 400, image.width / 2, image.height / 2)
    for x, y, text in strings:
        canvas.drawString(x, y, text, mode)
    canvas.save()
    return buffer.getvalue()


def flowed(item):
    SimpleDocTemplate(buffer := io.BytesIO()).build([item])
    return buffer.getvalue()


def in_word(image):
    document = docx.Document()
    document.add_paragraph(NOTE)
    document.add_picture(io.BytesIO(saved(image, "PNG")))
    return document


def in_email(image):
    message = EmailMessage()
    message.set_content(NOTE)
    message.add_related(saved(image, "PNG"), "image", "png", cid="<a>")
    return message.as_bytes()


HOLDERS = {
    "docx": lambda image: saved(in_word(image)),
    "pdf": lambda image: drawn([(50, 700, NOTE)], image),
    "eml": in_email,
    "html": lambda image: b'<html>Notes<img src="data:;base64,%b">' % base64.b64encode(saved(image, "PNG")),
}


@pytest.fixture
def no_ocr(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)


@needs_tesseract
@pytest.mark.parametrize("kind", ["docx", "pdf"])
def test_a_pasted_letter_is_read(kind):
    text, unread = read(HOLDERS[kind](picture()))
    assert (text.count(NOTE), text.count(ENDED), unread) == (1, 1, [])


@pytest.mark.parametrize("kind", HOLDERS)
def test_without_ocr_writing_is_named_but_a_logo_or_signature_is_not(no_ocr, kind):
    for writing in (picture(), picture(ENDED), picture("Last day: 6 May 2025", (420, 110)).rotate(1)):
        [reason] = read(HOLDERS[kind](writing))[1]
        assert "a picture was not read" in reason
    signature = picture("")
    ImageDraw.Draw(signature).line([(60 + 30 * n, 60 + n * 47 % 130) for n in range(20)], "navy", 4)
    for decoration in (picture("Brill Foods", (400, 120)), signature):
        assert read(HOLDERS[kind](decoration))[1] == []


def test_a_searchable_scan_needs_ocr_only_if_its_layer_is_thin(no_ocr):
    layer = [(70, 496 - 23 * row, line + " x" * 12) for row, line in enumerate(LETTER.split("\n"))]
    assert read(drawn(layer, picture(), mode=3))[1] == []
    assert read(drawn(layer[:1], picture(), mode=3))[1]


@needs_tesseract
@pytest.mark.parametrize("degrees", [-15, 12])
def test_a_skewed_heic_photo_is_read(degrees):
    photo = picture().rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white")
    assert ENDED in read(saved(pillow_heif.from_pillow(photo)))[0]


LABELS = ["Date on which Acas received the Early Conciliation notice", "Date of issue of this Certificate"]
DAYS = ["3 June 2025", "24/06/2025"]


@pytest.mark.parametrize("align", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize("across", [False, True])
def test_a_wrapped_label_or_heading_keeps_its_date(align, across):
    rows = [list(map(Paragraph, LABELS)), DAYS]
    rows = rows if across else list(zip(*rows, strict=True))
    text, _ = read(flowed(Table(rows, 120, style=[("VALIGN", (0, 0), (-1, -1), align)])))
    assert text.strip().split("\n\n") == [f"{label}: {day}" for label, day in zip(LABELS, DAYS, strict=True)]


@pytest.mark.parametrize("gap", ["\t", "   ", " | "])
def test_typed_headings_keep_their_dates(gap):
    text, _ = read(f"Start date{gap}Leaving date\n2 May 2019{gap}6 May 2025\n".encode())
    assert "Start date: 2 May 2019\n\nLeaving date: 6 May 2025" in text


@pytest.mark.parametrize("place", [(200, 700), (50, 680)])
def test_a_row_of_boxes_is_one_line_with_its_label(place):
    boxes = [(place[0] + 22 * at, place[1], figure) for at, figure in enumerate("06052025")]
    text, _ = read(drawn([(50, 700, "Leaving date"), (50, 600, "Tax code"), *boxes[::-1]]))
    assert "Leaving date: 0 6 0 5 2 0 2 5" in text


def test_a_letters_date_is_not_labelled_with_the_address_beside_it():
    text, _ = read(drawn([(50, 700, "Mrs Varga"), (50, 686, "4 Mill Lane"), (400, 700, "9 May 2025")]))
    assert ":" not in text


@pytest.mark.parametrize("words", ["on May 2{} for cause", "on 2{} May 2025", "on {}2 May 2025"])
def test_a_footnote_mark_does_not_join_a_date(words):
    marked = "It ended " + words.format("<sup>1</sup>")
    for data in (flowed(Paragraph(marked)), f"<html>{marked}".encode()):
        assert read(data)[0].strip() == "It ended " + words.format("")


@pytest.mark.parametrize("plain", ["Open this message in a browser to see all of it.", "It ends 9 May 2025."])
def test_the_html_behind_plain_text_is_read(plain):
    message = EmailMessage()
    message.set_content(plain)
    message.add_alternative("<p>It ends 6 May 2025.</p>", "html")
    text, _ = read(message.as_bytes())
    assert "6 May" in text and (plain in text) == ("May" in plain)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("kind", ["doc", "odt", "rtf"])
def test_other_formats_leave_out_deletions_and_marks_and_name_pictures(tmp_path, monkeypatch, kind):
    document = in_word(picture())
    paragraph = document.add_paragraph("Zoë’s job ended on May ")
    paragraph._p.append(deletion := OxmlElement("w:del", {qn("w:id"): "1", qn("w:author"): "HR"}))
    deletion.append(paragraph.add_run("30")._r)
    deletion[0][0].tag = qn("w:delText")
    paragraph.add_run("2")
    paragraph.add_run("1").font.superscript = True
    document.sections[0].header.paragraphs[0].text = "Brill Foods"
    document.save(tmp_path / "a.docx")
    command = [
        "soffice",
        f"-env:UserInstallation={tmp_path.as_uri()}/profile",
        "--convert-to",
        kind,
        "a.docx",
    ]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    data = (tmp_path / f"a.{kind}").read_bytes()
    text, [reason] = read(data)
    assert text == f"Brill Foods\n\n{NOTE}\n\nZoë’s job ended on May 2\n"
    assert "a picture was not read" in reason
    assert read(data[: len(data) // 3], f"a.{kind}")[1]
