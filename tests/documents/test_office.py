import io
import os
import shutil
import subprocess
import zipfile
from datetime import date, datetime

import docx
import openpyxl
import pytest
from actby.agent import review
from actby.tools.case.casefile.loading import load_bytes
from actby.tools.documents.encoding import decode
from actby.tools.documents.office import package
from actby.tools.documents.office.html import build_html
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import CALENDAR_MAC_1904

# Three months from 11 July 2025 end on 10 October. Acas pauses the clock for 31 days, to 10 November.
EVENTS = [
    (date(2025, 6, 20), "Disciplinary hearing"),
    (date(2025, 7, 11), "Dismissed"),
    (date(2025, 9, 1), "Acas notified"),
    (date(2025, 10, 2), "Acas certificate issued"),
]
DEADLINE = date(2025, 11, 10)
WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def saved(document):
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def word(body, prolog=""):
    with zipfile.ZipFile(io.BytesIO(saved(docx.Document()))) as blank:
        members = {name: blank.read(name) for name in ("[Content_Types].xml", "_rels/.rels")}
    xml = f'{prolog}<document xmlns="{WORD}" xmlns:w="{WORD}"><body>{body}</body></document>'
    return zipped(members | {"word/document.xml": xml})


def open_document(kind, body, **members):
    content = f'<document-content xmlns="urn:x"><body><{kind}>{body}</{kind}></body></document-content>'
    return zipped(
        {"mimetype": f"application/vnd.oasis.opendocument.{kind}", "content.xml": content} | members
    )


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def csv(heading, row):
    return "\n".join([heading, *(row.format(day, event) for day, event in EVENTS)]).encode()


def lines(name, data):
    (document,) = load_bytes(name, data).documents
    return [line for line in document.text.splitlines() if line]


def refusal(name, data):
    papers = load_bytes(name, data)
    assert not papers.documents
    return papers.unread[0].reason


def deadline(path):
    return review([path], rule="unfair-dismissal", reader="rules").answers[0].deadline


CHRONOLOGIES = {
    "british": csv("Date,Event", "{0:%d/%m/%Y},{1}"),
    "american": csv("Date,Event", "{0.month}/{0.day}/{0.year},{1}"),
    "date last": csv("No.;Who;What happened;When", "7;Claimant;{1};{0:%d.%m.%y}"),
    "no headings": csv("", "4\t{1}\t{0:%d-%b-%y}"),
    "named separator": csv("sep=:\nDate:Event", "{0:%Y%m%d}:{1}"),
    "title and times": csv("Smith v Acme,\n,\nDate,Event", "{0:%Y-%m-%d}T09:30:00Z,{1}"),
    "date of entry": csv("Date entered,Date,Event", "20/10/2025,{0:%d/%m/%Y},{1}"),
    "notes": csv("Date of incident,Who,Notes", "{0:%d/%m/%Y},HR,{1}"),
    "unquoted comma": csv("Date,Event", "{0:%B %d, %Y},{1}"),
    "split date": csv("Year,Month,Day,Event", "{0.year},{0.month},{0.day},{1}"),
    "wide": b"Name,Date of dismissal,Acas Day A,Acas Day B\nJo,11 July 2025,1 Sept 2025,2 Oct 2025",
    "form": b"Name,Jo\nDate of dismissal,11 July 2025\nDay A,1 Sept 2025\nDay B,2 Oct 2025",
    "utf-16": csv("Date\tEvent", "{0:%d %B %Y}\t{1}").decode().encode("utf-16"),
    "workbook": saved(workbook([("Event", "Date"), *((event, day) for day, event in EVENTS)])),
}


@pytest.mark.parametrize("layout", CHRONOLOGIES)
def test_a_chronology_gives_its_deadline_however_it_is_laid_out(layout, tmp_path):
    (path := tmp_path / "chronology.csv").write_bytes(CHRONOLOGIES[layout])
    assert deadline(path) == DEADLINE


@pytest.mark.parametrize(
    "rows",
    [
        "7/11/2025,Dismissed",
        "07/11/25,Dismissed",
        "07/11/2025,Dismissed\n09/01/2025,Acas\n10/02/2025,Certificate",
    ],
)
def test_dates_that_look_american_are_refused(rows):
    assert "could be 7 November or 11 July" in refusal("a.csv", f"Date,Event\n{rows}".encode())


def test_a_heading_or_the_sequence_settles_the_order_and_any_doubt_is_reported():
    assert lines("a.csv", b"Date (mm/dd/yyyy),Event\n7/11/2025,Dismissed")[1] == "11-Jul-2025 - Dismissed"
    assert not load_bytes("a.csv", b"Date (dd/mm/yyyy),Event\n7/11/2025,Dismissed").unread
    assert not load_bytes("a.csv", b"11/07/2025,Dismissed\n01/09/2025,Acas").unread
    papers = load_bytes("a.csv", b"11/07/2025,Dismissed")
    assert papers.documents
    assert "taken as day first" in papers.unread[0].reason


def test_a_workbook_that_swapped_day_and_month_is_refused():
    book = workbook([("20/06/2025", "Hearing"), (date(2025, 11, 7), "Dismissed")])
    assert "swapped" in refusal("a.xlsx", saved(book))


def test_workbook_dates_serials_months_merges_and_sheets():
    book = workbook(
        [
            ("Date", "Event", "Pay"),
            (datetime(2025, 7, 11, 23, 30), "Dismissed"),
            (None, "Left"),
            (45901, "Acas", 45901),
            (date(2025, 3, 1), "Warned"),
        ]
    )
    book.active.merge_cells("A2:A3")
    book.active["A5"].number_format = "mmm-yy"
    book.create_sheet()["XFD1048576"] = "Far away"
    assert lines("a.xlsx", saved(book))[1:] == [
        "11 July 2025 - Dismissed",
        "11 July 2025 - Left",
        "1 September 2025 - Acas (Pay: 45901)",
        "March 2025 - Warned",
        "Far away",
    ]


def test_a_workbook_may_count_from_1904():
    book = workbook([(date(2025, 7, 11), "Dismissed")])
    book.epoch = CALENDAR_MAC_1904
    assert lines("a.xlsx", saved(book)) == ["11 July 2025 - Dismissed"]


def test_hidden_sheets_and_formulas_without_values_are_reported():
    book = workbook([("=DATE(2025,7,11)", "Dismissed")])
    book.create_sheet("Old").sheet_state = "hidden"
    formula, hidden = load_bytes("a.xlsx", saved(book)).unread
    assert "no saved value" in formula.reason
    assert "'Old' is hidden" in hidden.reason


def test_word_reads_the_letterhead_then_paragraphs_and_tables_in_order():
    letter = docx.Document()
    letter.sections[0].header.paragraphs[0].text = "Acme Ltd"
    letter.add_paragraph("Dear Jo")
    label, day = letter.add_table(1, 2).rows[0].cells
    label.text, day.text = "Termination date", "11 July 2025"
    letter.add_paragraph("Yours")
    assert lines("a.pdf", saved(letter)) == ["Acme Ltd", "Dear Jo", "Termination date: 11 July 2025", "Yours"]


def test_word_accepts_changes_and_reads_a_text_box_once_after_its_sentence():
    box = "<txbxContent><p><r><t>Private</t></r></p></txbxContent>"
    body = (
        f"<p><r><t>Dismissed on </t><Choice>{box}</Choice><Fallback>{box}</Fallback></r>"
        "<del><r><delText>18</delText></r></del><moveFrom><r><t>19</t></r></moveFrom>"
        "<r><rPr><vanish/></rPr><t>20</t></r><r><rPr><strike/></rPr><t>21</t></r>"
        '<ins><r><t>1</t></r></ins><r><rPr><strike w:val="0"/></rPr><t>1 July 2025</t></r></p>'
    )
    assert lines("a.docx", word(body)) == ["Dismissed on 11 July 2025", "Private"]


@pytest.mark.parametrize(
    "data",
    [
        word(
            '<p><r><fldChar w:fldCharType="begin"/><instrText> DATE </instrText><t>1 May 2026</t>'
            '<fldChar w:fldCharType="end"/><t>Dear Jo</t></r></p>'
        ),
        open_document("text", "<p><date>1 May 2026</date>Dear Jo</p>"),
        rb"{\rtf1{\field{\*\fldinst DATE}{\fldrslt 1 May 2026}}Dear Jo}",
    ],
    ids=["docx", "odt", "rtf"],
)
def test_a_date_that_updates_itself_is_left_out_and_reported(data):
    assert lines("letter", data) == ["Dear Jo"]
    assert "updates itself" in load_bytes("letter", data).unread[0].reason


def test_open_document_text_leaves_out_deletions_and_comments():
    body = (
        "<tracked-changes><deletion><p>18 July</p></deletion></tracked-changes>"
        "<p>Dismissed on<s/>11 <annotation><p>12?</p></annotation><span>July</span> 2025</p>"
    )
    assert lines("a.odt", open_document("text", body)) == ["Dismissed on 11 July 2025"]


def test_rich_text_decodes_characters_and_leaves_out_deletions():
    data = (
        rb"{\rtf1\ansi\ansicpg1252{\fonttbl{\f0 Arial;}}{\*\generator X}Zo\'eb\u8217\'92s last day: "
        rb"{\deleted 18}{\v 19}11 July\par\trowd\intbl Dismissed\cell 11 July 2025\cell\row\pard End}"
    )
    assert lines("a.doc", data) == ["Zoë’s last day: 11 July", "11 July 2025 - Dismissed", "End"]


@pytest.mark.parametrize("beside", ["Jo Bloggs<br>1 High Street", "Our ref: AB/1", "Ms J Bloggs"])
def test_a_letter_keeps_a_date_that_is_laid_out_in_a_table(beside, tmp_path):
    page = f"<table><td>{beside}<td>11 July 2025</table><p>Dear Jo<p>You are dismissed with immediate effect."
    (path := tmp_path / "letter.html").write_text(page)
    assert deadline(path) == date(2025, 10, 10)


def test_a_date_struck_through_in_markdown_does_not_bind(tmp_path):
    (path := tmp_path / "note.md").write_text("I was dismissed on ~~28 July 2025~~ 11 July 2025.")
    assert deadline(path) == date(2025, 10, 10)


def test_html_is_what_a_browser_shows():
    markup = (
        "<style>.old{display:none} @media print{.new{display:none}}</style><script>a<b</script>"
        '<p class="new">Paid &pound;5 on\n1<b>1</b><del>8</del><!-- 9 --> July<span class="old">x</span>'
        '<p hidden>y<p style="DISPLAY: none">z</p><table><tr><td rowspan=2>1 May 2025<td>Met<tr><td>Warned'
        "</table></body></html><div>One</div><div>Two</div>"
    )
    assert (
        build_html(markup).text()
        == "Paid £5 on 11 July\n\n1 May 2025 - Met\n\n1 May 2025 - Warned\n\nOne\nTwo"
    )
    assert build_html("<font>" * 500 + "Deep").text() == "Deep"
    assert build_html("").text() == ""


@pytest.mark.parametrize("declared", ["", "utf-8", "iso-8859-1", "utf-16", "nonsense", "hex"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-16-be"])
def test_html_is_decoded_whatever_it_declares(declared, encoding):
    page = f'<html><meta charset="{declared}"><p>Zoë’s £5'
    assert lines("page", page.encode(encoding)) == ["Zoë’s £5"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("You’re out 9–11 July", "mac_roman"), ("Zoë is paid £5", "cp850"), ("Zoë’s café – £5", "cp1252")],
)
def test_old_code_pages_are_told_apart(text, encoding):
    assert decode(text.encode(encoding)) == text


def test_text_that_was_decoded_twice_is_mended():
    assert decode("You’re paid £5".encode().decode("cp1252").encode()) == "You’re paid £5"


def repeated_cell(content):
    cell = f'<table-cell number-columns-repeated="999999999">{content}</table-cell>'
    row = f'<table-row number-rows-repeated="999999999">{cell}</table-row>'
    return open_document("spreadsheet", f"<table>{row}</table>")


BAD = {
    "cut.docx": (word("<p/>")[:300], "cut short"),
    "cut.rtf": (rb"{\rtf1 Dismissed on 1", "cut short"),
    "cut.xls": (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
    "blank.docx": (word("<p/>"), "no text"),
    "entity.docx": (word("<p><t>&a;</t></p>", '<!DOCTYPE document [<!ENTITY a "b">]>'), "entities"),
    "locked.odt": (open_document("text", "", **{"META-INF/manifest.xml": "<encryption-data/>"}), "password"),
    "slides.odp": (open_document("presentation", ""), "save it as PDF"),
    "wide.ods": (repeated_cell("<p>x</p>"), "over the limit"),
    "empty.ods": (repeated_cell(""), "empty"),
    "quote.csv": (b'Date,Event\n1 May 2025,"Met\n11 July 2025,Dismissed', "line 2"),
    "script.html": (b"<script>show()</script>", "print it to PDF"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_is_refused_with_its_cause(name):
    data, cause = BAD[name]
    assert cause in refusal(name, data)


def test_a_part_is_measured_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(package, "MAX_FILE_BYTES", 10_000)
    assert "unpacks to more" in refusal("a.docx", word("<p/>" * 5000))


WHOLE = {
    "a.docx": word("<p><r><t>Dismissed</t></r></p>"),
    "a.xlsx": CHRONOLOGIES["workbook"],
    "a.csv": CHRONOLOGIES["british"],
    "a.rtf": rb"{\rtf1\ansicpg1252\uc1\u8217?\'eb\intbl a\cell\row\pard{\field{\*\fldinst X}}}",
    "a.html": b"<meta charset=latin1><table><tr><td rowspan=2>1 May 2025<td colspan=2>Met<tr><td>x</table>",
}


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(sorted(WHOLE)), st.floats(0, 1), st.binary(min_size=1, max_size=4))
def test_a_damaged_file_is_read_or_reported(name, place, noise):
    at = int(place * len(WHOLE[name]))
    papers = load_bytes(name, WHOLE[name][:at] + noise + WHOLE[name][at + len(noise) :])
    assert papers.documents or papers.unread


def test_files_saved_by_libreoffice(tmp_path):
    if not shutil.which("soffice"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("LibreOffice is not installed")
    chronology = docx.Document()
    table = chronology.add_table(0, 2)
    for day, event in EVENTS:
        first, second = table.add_row().cells
        first.text, second.text = event, f"{day:%d %B %Y}"
    chronology.save(tmp_path / "a.docx")
    workbook([*EVENTS[:1], ("=A1+21", "Dismissed"), *EVENTS[2:]]).save(tmp_path / "b.xlsx")

    def converted(source, suffix):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", suffix, "--outdir", "out", source]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        return (tmp_path / "out" / source).with_suffix(f".{suffix}")

    for source, suffix in [("a.docx", "odt"), ("a.docx", "rtf"), ("b.xlsx", "ods"), ("b.xlsx", "xlsx")]:
        assert deadline(converted(source, suffix)) == DEADLINE, suffix
    assert lines("a.doc", converted("a.docx", "doc").read_bytes())[1] == "11 July 2025 - Dismissed"
