"""A sound file of each format, to be damaged."""

import io
import json
import zipfile
from datetime import date
from email.message import EmailMessage
from functools import cache

from actby.agent.readers import Reader, read_case
from actby.tools.case.casefile.loading import load_bytes
from actby.tools.case.casefile.tdg_writing import tdg_files
from actby.tools.case.casefile.writing import case_file
from actby.tools.case.correction import Correction

LINES = [
    "Date: 3 November 2026",
    "I was dismissed on 3 November 2026 with two weeks' notice.",
    "I contacted Acas on 1/12/2026, and the certificate came 14 days later.",
]
LETTER = "\n\n".join(LINES)
_OFFICE = "urn:oasis:names:tc:opendocument:xmlns"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def saved(save, **options):
    save(buffer := io.BytesIO(), **options)
    return buffer.getvalue()


def pdf(pages=(LINES,), **options):
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas(io.BytesIO(), invariant=True, pageCompression=False, **options)
    for lines in pages:
        for number, line in enumerate(lines):
            canvas.drawString(50, 700 - 30 * number, line)
        canvas.showPage()
    return canvas.getpdfdata()


def docx():
    import docx

    document = docx.Document()
    for line in LINES:
        document.add_paragraph(line)
    document.add_table(1, 2).cell(0, 0).text = "Appeal heard on 9 November 2026"
    kept = ("[Content_Types].xml", "_rels/.rels", "word/document.xml")
    return zipped({name: data for name, data in unzipped(saved(document.save)).items() if name in kept})


def xlsx():
    from openpyxl import Workbook

    book = Workbook()
    for row in (["Date", "Event"], [date(2026, 11, 3), "I was dismissed"], [46357, LINES[2]]):
        book.active.append(row)
    members = unzipped(saved(book.save))
    return zipped({name: data for name, data in members.items() if not name.startswith(("doc", "xl/theme"))})


def open_document(kind, body):
    spaces = " ".join(f'xmlns:{each}="{_OFFICE}:{each}:1.0"' for each in ("office", "text", "table"))
    body = f"<office:body><office:{kind}>{body}</office:{kind}></office:body>"
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    return zipped({"mimetype": f"application/vnd.oasis.opendocument.{kind}", "content.xml": content})


def eml():
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = "hr@example.test", "jo@example.test", "Your job"
    message["Date"] = "Tue, 3 Nov 2026 10:00:00 +0000"
    message.set_content("You are dismissed from today.\n\nOn 2 Nov 2026, Jo wrote:\n> We meet tomorrow.")
    message.add_attachment(LETTER, filename="letter.txt")
    message.set_boundary("boundary")
    return message.as_bytes()


def png():
    from PIL import Image

    return saved(Image.new("L", (40, 30), "white").save, format="PNG")


@cache
def case_files():
    """As JSON text: Actby's own format with and without its words, a lone graph, and tdg-v1."""
    case = read_case(load_bytes("letter.txt", LETTER.encode()), Reader())
    case.corrections = [Correction(kind="add", event="termination", day=date(2026, 11, 17))]
    return [
        case_file(case).model_dump_json(),
        case_file(case, hash_only=True).model_dump_json(),
        case.graphs[0].model_dump_json(),
        json.dumps(tdg_files(case, hash_only=False)[0]),
    ]


@cache
def every_format():
    paragraphs = "".join(f'<text:p>{line}<text:s text:c="2"/></text:p>' for line in LINES)
    cell = f'<table:table-cell table:number-columns-repeated="1">{paragraphs}</table:table-cell>'
    table = (
        f'<table:table><table:table-row table:number-rows-repeated="1">{cell}</table:table-row></table:table>'
    )
    html = (
        f'<html><body><p>{LINES[1]}</p><table><tr><td colspan="2">{LINES[2]}</td></tr></table></body></html>'
    )
    return {
        "letter.txt": LETTER.encode(),
        "wide.txt": LETTER.encode("utf-16"),
        "letter.md": f"# Letter\n\n**{LINES[1]}**\n\n| Acas | ~~2 May~~ 1 December 2026 |".encode(),
        "letter.html": html.encode(),
        "letter.rtf": (r"{\rtf1\ansi\ansicpg1252\uc1 \u163?5 \'e9 " + r"\par ".join(LINES) + "}").encode(),
        "events.csv": b'Date,Event\n03/11/2026,"I was dismissed"\n01/12/2026,I contacted Acas\n',
        "letter.docx": docx(),
        "events.xlsx": xlsx(),
        "letter.odt": open_document("text", paragraphs),
        "events.ods": open_document("spreadsheet", table),
        "letter.pdf": pdf(),
        "letter.eml": eml(),
        "mail.mbox": b"From hr@example.test Tue Nov  3 10:00:00 2026\n" + eml(),
        "papers.zip": zipped({"letter.txt": LETTER, "letter.eml": eml()}),
        "scan.png": png(),
    }
