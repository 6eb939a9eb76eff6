"""Synthetic text and papers for the benchmark. No sentence comes twice, so caches cannot flatter it."""

import re
import textwrap
import tomllib
from datetime import date, timedelta
from pathlib import Path
from random import Random

from ...tools.documents.document import Document
from ...tools.text.words import MONTHS, long_date, weekday_date

# The share of sentences that hold a date. It gives about two dates in 1,000 characters.
_DATED = 0.25
_SLOT = re.compile(r"\{(\w+)\}")
_FIRST_DAY, _DAYS = date(2021, 1, 4), 1600


class ProseGenerator:
    """Generates seeded prose in the style of a tribunal's reasons."""

    def __init__(self, seed: str) -> None:
        self.random = Random(seed)
        self._phrases: dict[str, list[str]] = tomllib.loads(
            Path(__file__).with_name("phrases.toml").read_text(encoding="utf-8")
        )
        self._used: set[str] = set()

    def pick(self, slot: str) -> str:
        return self.random.choice(self._phrases[slot])

    def day(self) -> date:
        return _FIRST_DAY + timedelta(self.random.randrange(_DAYS))

    def sentence(self, kind: str, near: date | None = None) -> str:
        """`kind` is "plain" or "dated". Dates fall in the weeks before `near`."""
        while (text := self._filled(self.pick(kind), near or self.day())) in self._used:
            pass
        self._used.add(text)
        return text[0].upper() + text[1:]

    def paragraph(self, near: date | None = None, dated: float = _DATED) -> str:
        near = near or self.day()
        kinds = (
            "dated" if self.random.random() < dated else "plain" for _ in range(self.random.randint(2, 5))
        )
        return " ".join(self.sentence(kind, near) for kind in kinds)

    def reasons(self, characters: int) -> str:
        """Numbered paragraphs of exactly this length."""
        paragraphs, size = ["EMPLOYMENT TRIBUNALS\n\nREASONS"], 0
        while size < characters:
            paragraphs.append(f"{len(paragraphs)}. {self.paragraph()}")
            size += len(paragraphs[-1]) + 2
        return "\n\n".join(paragraphs)[:characters]

    def _filled(self, pattern: str, near: date) -> str:
        def fill(slot: re.Match[str]) -> str:
            if slot[1] == "date":
                return self._written(near - timedelta(self.random.randrange(45)))
            if slot[1] == "month":
                return f"{MONTHS[near.month - 1]} {near.year}"
            if slot[1] == "number":
                return str(self.random.randint(2, 900))
            return self._filled(self.pick(slot[1]), near)

        return _SLOT.sub(fill, pattern)

    def _written(self, day: date) -> str:
        styles = (long_date(day), f"{day.day} {MONTHS[day.month - 1]}", f"{day:%d/%m/%Y}", weekday_date(day))
        return self.random.choices(styles, weights=(14, 3, 2, 1))[0]


_EMPLOYER = "Marram Freight Ltd"
_COLUMNS = 90
_PAGE_CHARACTERS = 2_700


def matter_texts(prose: ProseGenerator, ended: date) -> dict[str, str]:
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


def correspondence(prose: ProseGenerator, documents: int) -> list[Document]:
    """Return many documents of one matter, so that any event may be compared with any other."""
    texts = list(matter_texts(prose, date(2025, 7, 11)).values())
    while len(texts) < documents:
        day = prose.day()
        texts.append(
            f"File note\nDate: {long_date(day)}\n\n{prose.sentence('dated', day)} {prose.paragraph(day)}\n"
        )
    return [Document(f"paper-{number}.txt", text) for number, text in enumerate(texts[:documents], 1)]


def write_bundle(path: Path, prose: ProseGenerator, pages: int) -> Path:
    """Write a PDF of a claim followed by pages of reasons."""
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
