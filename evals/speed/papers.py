"""Made-up papers for the benchmark: a small matter, a long correspondence and a bundle."""

import textwrap
from datetime import date, timedelta
from pathlib import Path

from ...tools.documents.document import Document
from ...tools.text.words import long_date
from .prose import Prose

_EMPLOYER = "Marram Freight Ltd"
_COLUMNS = 90
_PAGE_CHARACTERS = 2_700


def matter_texts(prose: Prose, ended: date) -> dict[str, str]:
    """A letter of dismissal, an Acas certificate and a claim, as in the example in the README."""
    name = f"{prose.pick('forename')} {prose.pick('surname')}"
    day_a = ended + timedelta(prose.random.randint(5, 70))
    day_b = day_a + timedelta(prose.random.randint(3, 42))
    return {
        "letter": f"{_EMPLOYER}\n\n{long_date(ended)}\n\nDear {name}\n\n{prose.paragraph(ended, 0)}\n\n"
        f"You are dismissed without notice. Your employment ends on {long_date(ended)}. You may appeal "
        f"within seven days.\n\nYours sincerely\n{prose.pick('forename')} {prose.pick('surname')}\n",
        "certificate": f"Acas\nEARLY CONCILIATION CERTIFICATE\n\nProspective claimant\n{name}\n\n"
        f"Prospective respondent\n{_EMPLOYER}\n\n"
        f"Date Acas received the early conciliation notification: {long_date(day_a)}\n"
        f"Date Acas issued this certificate: {long_date(day_b)}\n",
        "claim": f"Claim form ET1\n\nClaimant: {name}\nRespondent: {_EMPLOYER}\n\n"
        f"I was unfairly dismissed on {long_date(ended)}.\n\n{prose.paragraph(ended)}\n\n"
        f"{prose.paragraph(ended)}\n\nThe claim was presented on "
        f"{long_date(day_b + timedelta(prose.random.randint(1, 90)))}.\n",
    }


def correspondence(prose: Prose, documents: int) -> list[Document]:
    """One matter, so that any event may have to be compared with any other."""
    texts = list(matter_texts(prose, date(2025, 7, 11)).values())
    while len(texts) < documents:
        day = prose.day()
        texts.append(
            f"File note\nDate: {long_date(day)}\n\n{prose.sentence('dated', day)} {prose.paragraph(day)}\n"
        )
    return [Document(f"paper-{number}.txt", text) for number, text in enumerate(texts[:documents], 1)]


def write_bundle(path: Path, prose: Prose, pages: int) -> Path:
    reasons = prose.reasons(_PAGE_CHARACTERS * pages)
    first = matter_texts(prose, date(2025, 7, 11))["claim"]
    rest = [reasons[n * _PAGE_CHARACTERS : (n + 1) * _PAGE_CHARACTERS] for n in range(pages - 1)]
    write_pdf(path, [first, *rest])
    return path


def write_pdf(path: Path, pages: list[str]) -> None:
    """The plainest PDF with a text layer. Objects 1 to 3 are its catalogue, page tree and font."""
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Count {len(pages)} /Kids [{kids}] /MediaBox [0 0 595 842] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
    ]
    for text in pages:
        lines = [line for part in text.split("\n") for line in textwrap.wrap(part, _COLUMNS) or [""]]
        shown = " ".join(f"<{line.encode('cp1252').hex()}> '" for line in lines)
        stream = f"BT /F 10 Tf 13 TL 60 790 Td {shown} ET"
        objects += [
            f"<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >> "
            f"/Contents {len(objects) + 2} 0 R >>",
            f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream",
        ]
    with path.open("wb") as file:
        file.write(b"%PDF-1.4\n")
        index = f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
        for number, body in enumerate(objects, 1):
            index += f"{file.tell():010} 00000 n \n"
            file.write(f"{number} 0 obj\n{body}\nendobj\n".encode())
        trailer = f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R >>\nstartxref\n{file.tell()}\n%%EOF\n"
        file.write((index + trailer).encode())
