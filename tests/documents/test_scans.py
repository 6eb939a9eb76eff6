import io
import os
import shutil
from pathlib import Path

import pytest
import reportlab
from actby.tools.case.casefile.loading import load_bytes
from actby.tools.documents.scans import ocr, tesseract
from actby.tools.extraction.reader import read_document
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

needs_tesseract = pytest.mark.skipif(
    not shutil.which("tesseract") and not os.environ.get("CI"), reason="tesseract is not installed"
)
LETTER = """Dear Mr Okafor,
We have now considered everything that you told us.
Your employment ended on 14 March 2025.
Please return your pass to the front desk."""


def picture(text=LETTER):
    image = Image.new("L", (1000, 330), 235)
    font = ImageFont.truetype(Path(reportlab.__file__).parent / "fonts" / "Vera.ttf", 30)
    ImageDraw.Draw(image).multiline_text((50, 50), text, font=font, fill=20, spacing=18)
    return image


def saved(image, kind="PNG", **options):
    image.save(buffer := io.BytesIO(), kind, **options)
    return buffer.getvalue()


def turned_by_the_camera():
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(picture().rotate(90, expand=True), "JPEG", exif=exif)


def stamped_pdf():
    canvas = Canvas(buffer := io.BytesIO(), pagesize=(400, 160))
    canvas.drawImage(ImageReader(picture()), 0, 28, 400, 132)
    canvas.drawString(10, 10, "Scanned with the office copier, second floor, bundle page 7")
    canvas.save()
    return buffer.getvalue()


SCANS = {
    "webp": lambda: saved(picture(), "WEBP"),
    "exif": turned_by_the_camera,
    "sideways": lambda: saved(picture().rotate(270, expand=True)),
    "pdf": stamped_pdf,
}


@needs_tesseract
@pytest.mark.parametrize("kind", SCANS)
def test_a_scanned_letter_gives_its_date_and_says_how(kind):
    papers = load_bytes("letter", SCANS[kind]())
    [document] = papers.documents
    assert (document.name, papers.unread) == ("letter (read by OCR)", [])
    assert [fact.value for fact in read_document(document).facts if fact.event == "termination"] == [
        "2025-03-14"
    ]


@needs_tesseract
def test_a_tiff_has_pages_and_reports_an_empty_one():
    papers = load_bytes("a.tif", saved(picture(""), "TIFF", save_all=True, append_images=[picture()]))
    [document] = papers.documents
    assert document.page_of(document.text.index("14 March")) == 2
    assert [each.page for each in papers.unread] == [1]


@pytest.mark.parametrize(
    ("day", "confidence", "again", "is_kept"),
    [("14", 95, "14", True), ("14", 60, "14", False), ("14", 95, "11", False), ("l4", 95, "l4", False)],
)
def test_a_doubtful_date_is_left_out_and_reported(monkeypatch, day, confidence, again, is_kept):
    def read_words(image, one_block=False):
        texts = f"Your employment ended on {again if one_block else day} March 2025.".split()
        return [
            tesseract.OcrWord(text, confidence if text == day else 96, (1,), (0, 0, 90, 30)) for text in texts
        ]

    monkeypatch.setattr(ocr, "find_tesseract", lambda: "tesseract")
    monkeypatch.setattr(ocr, "read_words", read_words)
    papers = load_bytes("a.png", saved(picture()))
    assert ("March" in papers.documents[0].text) == is_kept
    assert [f"{day} March 2025" in each.reason for each in papers.unread] == ([] if is_kept else [True])


@pytest.mark.parametrize("kind", ["webp", "pdf"])
def test_without_tesseract_the_message_says_what_to_install(monkeypatch, kind):
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    assert "program tesseract; install it" in load_bytes("a", SCANS[kind]()).unread[0].reason


@needs_tesseract
def test_a_scan_that_takes_too_long_is_reported(monkeypatch):
    monkeypatch.setattr(tesseract, "TIMEOUT_SECONDS", 0)
    assert "took over" in load_bytes("a.png", saved(picture())).unread[0].reason


@pytest.mark.parametrize(
    ("text", "confidence", "cause"),
    [("14103/2025", 96, "14103/2025"), ("14,O3l2025", 50, "figures"), ("please tick one box", 96, "ticks")],
)
def test_what_ocr_may_have_lost_is_reported(monkeypatch, text, confidence, cause):
    words = [tesseract.OcrWord("Your employment ended with effect from", 96, (1,), (0, 0, 90, 30))]
    words.append(words[0]._replace(text=text, confidence=confidence))
    monkeypatch.setattr(ocr, "find_tesseract", lambda: "tesseract")
    monkeypatch.setattr(ocr, "read_words", lambda *_, **__: words)
    [unread] = load_bytes("a.png", saved(picture())).unread
    assert cause in unread.reason
