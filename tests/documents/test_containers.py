import io
import struct
import zipfile
from datetime import UTC, date, datetime
from email.message import EmailMessage

import pytest
from actby.tools.case.casefile.loading import load_bytes, load_paths
from actby.tools.documents import limits
from actby.tools.extraction.reader import read_document
from hypothesis import given
from hypothesis import strategies as st

DISMISSAL = "Dear Sam,\n\nYou are dismissed with immediate effect.\n"
MARKED = "".join(f"> {line}\n" for line in DISMISSAL.splitlines())
FRIDAY = date(2025, 7, 11)


def email(body, sent="Mon, 21 Jul 2025 10:00:00 +0100", attached=(), subtype="plain"):
    message = EmailMessage()
    message["From"], message["Subject"], message["Date"] = "Zoë <zoe@example.org>", "Your job", sent
    message.set_content(body, subtype=subtype)
    for name, data in attached:
        if isinstance(data, EmailMessage):
            message.add_attachment(data)
        else:
            message.add_attachment(data, maintype="application", subtype="octet-stream", filename=name)
    return message


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def endings(papers):
    facts = [fact for document in papers.documents for fact in read_document(document).facts]
    return {fact.value for fact in facts if fact.event in ("termination", "dismissal_sent")}


QUOTATIONS = {
    "gmail": f"On Fri, 11 Jul 2025 at 09:14, Pat Lee <\npat@example.org> wrote:\n\n{MARKED}",
    "american gmail": f"On Fri, Jul 11, 2025 at 9:14\u202fAM Pat <pat@example.org> wrote:\n{MARKED}",
    "apple": f"> On 11 Jul 2025, at 09:14, Pat <pat@example.org> wrote:\n>\n{MARKED}",
    "thunderbird": f"On 11/07/2025 09:14, Pat wrote:\n{MARKED}",
    "outlook": f"_____\nFrom: Pat\nSent: 11 July 2025 09:14\nTo: Sam\nSubject: Job\n\n{DISMISSAL}",
    "old outlook": f"-----Original Message-----\nFrom: Pat\nSent: Friday, July 11, 2025\n\n{DISMISSAL}",
    "gmail forward": f"-- Forwarded message --\nFrom: Pat\nDate: Fri, 11 Jul 2025 at 09:14\n\n{DISMISSAL}",
    "apple forward": f"Begin forwarded message:\n\n> From: Pat\n> Date: 11 July 2025 at 09:14\n>\n{MARKED}",
}


@pytest.mark.parametrize("style", QUOTATIONS)
def test_a_quoted_message_keeps_its_own_day(style):
    papers = load_bytes("a.eml", email(f"Please explain.\n\n{QUOTATIONS[style]}").as_bytes())
    assert [each.written for each in papers.documents] == [date(2025, 7, 21), FRIDAY]
    assert endings(papers) == {"2025-07-11"}


def test_a_reply_below_the_quotation_is_the_writers_own():
    own, quoted = load_bytes("a.eml", email(QUOTATIONS["gmail"] + "\nI will appeal.").as_bytes()).documents
    assert "appeal" in own.text
    assert "appeal" not in quoted.text


def test_a_heading_that_could_mean_two_days_gives_none():
    body = f"See below.\nFrom: Pat\nSent: 7/6/2025 9:14 AM\n\n{DISMISSAL}"
    assert load_bytes("a.eml", email(body).as_bytes()).documents[1].written is None


def test_the_header_is_the_british_day_and_no_event():
    data = email("<p>Thank you.</p>", "Thu, 10 Jul 2025 23:30:00 +0000", subtype="html").as_bytes()
    [document] = load_bytes("no suffix", data).documents
    assert document.written == FRIDAY
    assert document.prose.split() == [
        "From:",
        "Zoë",
        "<zoe@example.org>",
        "Subject:",
        "Your",
        "job",
        "Thank",
        "you.",
    ]


def test_a_message_counts_once_however_often_it_is_quoted(tmp_path):
    (tmp_path / "a.eml").write_bytes(email("Why?\n" + QUOTATIONS["gmail"]).as_bytes())
    (tmp_path / "b.eml").write_bytes(email(DISMISSAL, "Fri, 11 Jul 2025 09:14:00 +0100").as_bytes())
    assert [each.name for each in load_paths([tmp_path]).documents] == ["a.eml", "b.eml"]


def test_attachments_have_names_of_their_own_and_bad_ones_are_reported():
    attached = [("x.txt", b"One"), ("x.txt", b"Two"), ("y.pdf", b"%PDF-1.4\n")]
    papers = load_bytes("a.eml", email("Attached.", attached=attached).as_bytes())
    assert [each.name for each in papers.documents] == ["a.eml", "a.eml/x.txt", "a.eml/x (2).txt"]
    assert [each.document for each in papers.unread] == ["a.eml/y.pdf"]


def test_attached_emails_are_read_five_deep():
    message = email("Innermost")
    for _ in range(7):
        message = email("Forwarded", attached=[("", message)])
    papers = load_bytes("a.eml", message.as_bytes())
    assert len(papers.documents) == 6
    assert "5 levels deep" in papers.unread[0].reason


def test_a_mailbox_gives_each_message():
    messages = email(DISMISSAL, "Fri, 11 Jul 2025 09:14:00 +0100"), email("Why?")
    data = b"".join(b"From a@example.org Fri Jul 11 09:14:00 2025\n" + each.as_bytes() for each in messages)
    assert [each.written for each in load_bytes("Inbox", data).documents] == [FRIDAY, date(2025, 7, 21)]


def compound_file(tree):
    """The simplest valid layout: each stream is padded to eight sectors, and siblings form a chain."""
    free, end, entries, streams = 0xFFFFFFFF, 0xFFFFFFFE, [], []

    def add(name, content, sibling, kind=1):
        entries.append(b"")
        index, child, start, size = len(entries) - 1, free, end, 0
        if isinstance(content, dict):
            for key, value in content.items():
                child = add(key, value, child)
        else:
            kind, start, size = 2, 1 + 8 * len(streams), 4096
            streams.append(content.ljust(size, b"\0"))
        label = name.encode("utf-16-le")
        entries[index] = struct.pack(
            "<64sHBB3I36xIQ", label, len(label) + 2, kind, 1, free, sibling, child, start, size
        )
        return index

    add("Root Entry", tree, free, kind=5)
    sectors, first = -(-len(entries) // 4), 1 + 8 * len(streams)
    table = [0xFFFFFFFD, *(at + 1 if at % 8 else end for at in range(1, first))]
    table += [*range(first + 1, first + sectors), end]
    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x10I", 62, 3, 0xFFFE, 9, 6, 0, 1, first, 0, 4096, end, 0, end, 0, 0
    )
    directory = b"".join(entries).ljust(512 * sectors, b"\0")
    fat = struct.pack(f"<{len(table)}I", *table)
    return header.ljust(512, b"\xff") + fat.ljust(512, b"\xff") + b"".join(streams) + directory


def test_an_outlook_message_with_a_file_and_a_message_attached():
    def message(body, day, header):
        ticks = int((datetime(2025, 7, day, 9, tzinfo=UTC).timestamp() + 11_644_473_600) * 10**7)
        properties = bytes(header) + struct.pack("<IIQ", 0x00390040, 6, ticks)
        return {"__properties_version1.0": properties, "__substg1.0_1000001F": body.encode("utf-16-le")}

    file = {"__substg1.0_3707001E": b"note.txt", "__substg1.0_37010102": b"A note"}
    tree = message("See attached.", 21, 32) | {
        "__attach_version1.0_#00000000": file,
        "__attach_version1.0_#00000001": {"__substg1.0_3701000D": message(DISMISSAL, 11, 24)},
    }
    papers = load_bytes("a.msg", compound_file(tree))
    assert [(each.name, each.written) for each in papers.documents] == [
        ("a.msg", date(2025, 7, 21)),
        ("a.msg/note.txt", None),
        ("a.msg/attachment", FRIDAY),
    ]
    assert endings(papers) == {"2025-07-11"}


def test_an_archive_is_read_without_its_system_files():
    files = {"case/a.txt": "A", "__MACOSX/case/._a.txt": "\0", "../b.zip": zipped({"c.txt": "C"})}
    papers = load_bytes("p.zip", zipped(files))
    assert [each.name for each in papers.documents] == ["p.zip/b.zip/c.txt", "p.zip/case/a.txt"]
    assert not papers.unread


def test_a_locked_member_is_reported():
    data = bytearray(zipped({"a.txt": "A", "b.txt": "B"}))
    data[data.index(b"PK\x01\x02") + 8] |= 1
    papers = load_bytes("p.zip", bytes(data))
    assert [each.name for each in papers.documents] == ["p.zip/b.txt"]
    assert "password" in papers.unread[0].reason


def test_a_bomb_is_refused_before_it_is_opened(monkeypatch):
    data = zipped({"a.txt": bytes(40_000_000)})
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert "times its size" in load_bytes("p.zip", data).unread[0].reason


def test_nested_archives_share_one_allowance(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 15_000)
    inner = zipped({"a.txt": "word " * 2000})
    papers = load_bytes("p.zip", zipped({"1.zip": inner, "2.zip": inner}))
    assert [each.document for each in papers.unread] == ["p.zip/2.zip"]


@given(st.sampled_from([zipped({"a.txt": "A"}), email(MARKED).as_bytes(), compound_file({})]), st.data())
def test_a_damaged_container_is_read_or_reported(whole, data):
    at = data.draw(st.integers(0, len(whole)))
    papers = load_bytes("a", whole[:at] + data.draw(st.binary(max_size=8)) + whole[at + 8 :])
    assert papers.documents or papers.unread
