import io
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from actby.tools.case.casefile.loading import load_bytes, load_paths
from actby.tools.documents import limits
from actby.tools.errors import ActbyError
from hypothesis import given
from hypothesis import strategies as st
from reportlab.pdfgen.canvas import Canvas

EXAMPLES = Path(__file__).parents[2] / "examples"
LETTER = "Dear Zoë,\nYou’re dismissed on 11 July 2025 – with £500.\n"


def pdf(*pages, **options):
    canvas = Canvas(buffer := io.BytesIO(), **options)
    for page in pages:
        for row, line in enumerate(page.splitlines()):
            canvas.drawString(72, 760 - 14 * row, line)
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def names(papers):
    return [document.name for document in papers.documents]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "cp1252"]
)
def test_every_encoding_and_line_ending_gives_the_same_text(encoding, ending):
    [document] = load_bytes("a.txt", LETTER.replace("\n", ending).encode(encoding)).documents
    assert document.text == LETTER


def test_form_feeds_are_page_breaks():
    [document] = load_bytes("a.txt", b"one\ftwo\f").documents
    assert document.page_starts == (0, 4)


def test_a_pdf_is_known_by_content_and_reports_its_blank_page():
    papers = load_bytes("letter.txt", pdf("First", "", "Third"))
    [document] = papers.documents
    assert document.page_of(document.text.index("Third")) == 3
    assert [(gap.document, gap.page) for gap in papers.unread] == [("letter.txt", 2)]


def test_words_broken_at_a_line_end_are_rejoined():
    [document] = load_bytes("a.pdf", pdf("The date of termi-\nnation was in mid-\nJune 2025.")).documents
    assert document.text == "The date of termination was in mid-June 2025.\n"


def test_pdfs_load_from_many_threads():
    files = [pdf(f"Letter {number}") for number in range(16)]
    with ThreadPoolExecutor(8) as pool:
        texts = list(pool.map(lambda data: load_bytes("a.pdf", data).documents[0].text, files))
    assert texts == [f"Letter {number}\n" for number in range(16)]


BAD_FILES = {
    "empty": b" \n",
    "not a text file": bytes(range(256)) * 8,
    "password": pdf("Secret", encrypt="key"),
    "cut short": pdf("Letter")[:300],
    "scan": pdf(""),
    "ZIP": b"PK\x03\x04rest",
    "picture": b"\xff\xd8\xff\xe0",
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file_is_reported_and_the_rest_is_read(tmp_path, cause):
    (tmp_path / "bad.pdf").write_bytes(BAD_FILES[cause])
    with pytest.raises(ActbyError, match=rf"Cannot read bad\.pdf: .*{cause}"):
        load_paths([tmp_path])
    write(tmp_path, {"good.txt": "Words"})
    papers = load_paths([tmp_path])
    assert names(papers) == ["good.txt"]
    assert [gap.document for gap in papers.unread] == ["bad.pdf"]


@given(st.sampled_from([b"", b"%PDF-1.4\n", b"\xff\xfe"]), st.binary())
def test_any_bytes_are_read_or_reported(start, rest):
    papers = load_bytes("a", start + rest)
    assert papers.documents or papers.unread


def test_a_missing_path_or_empty_folder_is_refused(tmp_path):
    with pytest.raises(ActbyError, match=r"gone\.pdf does not exist"):
        load_paths([tmp_path / "gone.pdf"])
    with pytest.raises(ActbyError, match="no files"):
        load_paths([tmp_path])


def test_a_folder_is_read_in_order_without_copies_or_system_files(tmp_path):
    write(tmp_path, {"B.txt": "b", "a/x.md": "x", "copy.txt": "b", ".git/y": "y", "Thumbs.db": "t"})
    assert names(load_paths([tmp_path, tmp_path / "B.txt"])) == ["a/x.md", "B.txt"]


def test_names_grow_only_to_differ(tmp_path):
    write(tmp_path, {"ours/letter.txt": "1", "ours/note.txt": "2", "theirs/letter.txt": "3"})
    papers = load_paths([tmp_path / "ours", tmp_path / "theirs/letter.txt"])
    assert names(papers) == ["ours/letter.txt", "note.txt", "theirs/letter.txt"]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and pipes")
def test_links_and_pipes_are_safe(tmp_path):
    write(tmp_path, {"matter/a.txt": "a", "other/b.txt": "b"})
    matter = tmp_path / "matter"
    (matter / "up").symlink_to(tmp_path)
    (matter / "self").symlink_to(matter / "self")
    (matter / "broken").symlink_to(matter / "gone")
    os.mkfifo(matter / "pipe")
    papers = load_paths([matter])
    assert names(papers) == ["a.txt"]
    assert [gap.document for gap in papers.unread] == ["broken", "pipe", "self"]


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "MAX_PAGES", "MAX_CHARACTERS", "MAX_FILES"])
def test_a_file_past_a_limit_is_left_out(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1_000_000 if limit == "MAX_FILE_BYTES" else 1)
    write(tmp_path, {"a.txt": "a", "big.txt": "x" * 1_000_000 + "\fmore"})
    papers = load_paths([tmp_path])
    assert names(papers) == ["a.txt"]
    assert "over the limit" in papers.unread[0].reason


@pytest.mark.parametrize("bundle", ["dismissal", "disputed"])
def test_the_example_bundles_are_read_whole(bundle):
    papers = load_paths([EXAMPLES / bundle])
    assert (len(papers.documents), papers.unread) == (3, [])
