import io

import pypdfium2
import pytest
from actby.tools.case.casefile.loading import load_bytes
from reportlab.pdfgen.canvas import Canvas

LINES = [
    "Dear Ms Rao, your employment ended on",
    "11 July 2025. Your appeal will be heard on",
    "30 July 2025.",
]


@pytest.mark.parametrize("page_rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("text_rotation", [0, 90, 180, 270])
def test_lines_keep_their_order_however_the_page_is_turned(text_rotation, page_rotation):
    canvas = Canvas(drawn := io.BytesIO(), pagesize=(800, 800))
    canvas.translate(400, 400)
    canvas.rotate(text_rotation)
    for number, line in enumerate(LINES):
        canvas.drawString(-300, 300 - 16 * number, line)
    canvas.save()
    pdf = pypdfium2.PdfDocument(drawn.getvalue())
    pdf[0].set_rotation(page_rotation)
    pdf.save(turned := io.BytesIO())

    (document,) = load_bytes("letter.pdf", turned.getvalue()).documents

    assert document.text.splitlines() == LINES
