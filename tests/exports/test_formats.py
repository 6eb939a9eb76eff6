"""Each file is opened again by a reader other than the library that wrote it."""

import io
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import lxml.html
import mammoth
import numpy
import openpyxl
import pytest
import vobject
from actby.tools.case.chronology.model import Contradiction, Event, Shift, Source, Timeline
from actby.tools.citation import Citation
from actby.tools.documents.unread import Unread
from actby.tools.engine.answer import Answer, Note
from actby.tools.engine.compute import compute
from actby.tools.errors import ActbyError
from actby.tools.packs.catalogue import get_pack
from actby.tools.render.exports.contents import Contents
from actby.tools.render.exports.formats import render

TODAY = date(2026, 12, 21)
AWKWARD = [
    "=SUM(A1:A9)",
    "+44 20 7946 0000",
    "-2+3",
    "@everyone",
    "\t\u200b=1+1",
    "<script>alert(1)</script> & <img src=x> {{ 7*7 }}",
    "<r><t>A & B</t></r>",
    'Zoë said "no", then; left \\ 😀',
    "One\r\nEND:VEVENT\r\nBEGIN:VEVENT\u2028SUMMARY:two",
    "Bell\x07 null\x00 escape\x1b half\ud800 none\uffff",
]
SHOWN = {
    AWKWARD[4]: "=1+1",
    AWKWARD[8]: "One END:VEVENT BEGIN:VEVENT SUMMARY:two",
    AWKWARD[9]: "Bell null escape half none",
}


def answer(*days):
    return compute(get_pack("unfair-dismissal"), *(d and date.fromisoformat(d) for d in days), today=TODAY)


def source(value, document="letter.txt", quote="It happened then."):
    citation = Citation.model_construct(document=document, page=1, start=0, end=len(quote), quote=quote)
    return Source(value=value, citation=citation)


def event(label, *sources, **more):
    values = sorted({each.value for each in sources})
    status = "disputed" if values[1:] else "single_source"
    when = values[0] if status != "disputed" and values[0][0].isdigit() else None
    return Event.model_construct(
        id="e", event="other", label=label, date=when, values=values, status=status, sources=sources, **more
    )


def contents(answers=None, events=None, contradictions=(), **more):
    shift = Shift(rule="r", title="Wages", earliest=date(2026, 12, 27), latest=date(2027, 1, 1), days=5)
    usual = [
        event("Employment began", source("2018-08-06", quote="You joined on 6 August 2018.")),
        event("Grievance", source("2026-03")),
        event("Employment ended", source("2026-09-28"), source("2026-10-02", "form.md"), shifts=[shift]),
        event("Notice period", source("P3M")),
    ]
    timeline = Timeline.model_construct(
        events=usual if events is None else events, contradictions=list(contradictions)
    )
    now = datetime(2026, 12, 21, 9, tzinfo=UTC)
    return replace(Contents("Okafor", "k", TODAY, now, answers or [answer("2026-11-03")], timeline), **more)


def awkward(words):
    cited = source("2026-11-03", words, words)
    noted = answer("2026-11-03")
    noted.notes.append(Note.model_construct(kind="note", text=words))
    noted.citations["anchor"] = [cited.citation]
    return contents(
        [noted],
        [event(words, cited)],
        [Contradiction.model_construct(kind="date", event="other", text=words, sources=[cited])],
        name=words,
        key=words,
        documents=[words],
        corrections=[words],
        unread=[Unread.model_construct(document=words, reason=words)],
    )


def diary(given):
    return vobject.readOne(render(given, "ics").data.decode()).vevent_list


def book(given):
    return openpyxl.load_workbook(io.BytesIO(render(given, "xlsx").data))


def csv_rows(given):
    file = io.StringIO(render(given, "csv").data.decode("utf-8-sig"))
    return numpy.loadtxt(file, dtype=object, delimiter=",", quotechar='"', comments=None, ndmin=2).tolist()


def word(given):
    return lxml.html.fromstring(mammoth.convert_to_html(io.BytesIO(render(given, "docx").data)).value)


def page(given):
    return lxml.html.fromstring(render(given, "html").data)


def test_a_deadline_is_an_all_day_event_with_morning_reminders():
    (entry,) = diary(contents())
    assert (entry.dtstart.value, entry.dtend.value) == (date(2027, 5, 2), date(2027, 5, 3))
    assert entry.summary.value == "Last day to contact Acas: Unfair dismissal (Okafor)"
    assert entry.status.value == "CONFIRMED"
    assert "days left" not in entry.description.value
    rings = sorted(datetime(2027, 5, 2) + alarm.trigger.value for alarm in entry.valarm_list)
    assert rings == [datetime(2027, *day, 9) for day in ((4, 4), (4, 18), (4, 25), (5, 1), (5, 2))]


@pytest.mark.parametrize(
    ("days", "words", "status", "reminders"),
    [
        (("2026-09-25", "2026-11-30"), "Paused for Acas, this day or later", "TENTATIVE", 2),
        (("2026-08-10", None, "2026-10-20"), "Provisional last day", "TENTATIVE", 0),
        (("2026-01-10", None, None, "2026-06-01"), "Provisional last day, filed late", "TENTATIVE", 0),
        (("2026-11-03", None, None, "2026-12-01"), "Last day, filed in time", "CONFIRMED", 0),
    ],
)
def test_an_event_says_how_its_date_stands(days, words, status, reminders):
    (entry,) = diary(contents([answer(*days)]))
    assert entry.summary.value.startswith(words)
    assert (entry.status.value, len(entry.contents.get("valarm", []))) == (status, reminders)


def test_a_later_export_outranks_an_earlier_one_and_no_two_claims_share_an_event():
    first = contents()
    moved = contents([answer("2026-11-10")], now=first.now + timedelta(seconds=1))
    (old,), (new,) = diary(first), diary(moved)
    assert old.uid.value == new.uid.value
    assert int(old.sequence.value) < int(new.sequence.value) < 2**31
    assert old.dtstamp.value < new.dtstamp.value
    changes = ({"rule": "wages"}, {"matter": "Ann"}, {"earlier_acts": [answer("2026-10-05")]})
    others = diary(contents([first.answers[0].model_copy(update=each) for each in changes]))
    assert len({each.uid.value for each in (*others, *diary(contents(key="other")))}) == 5


def test_a_claim_with_no_date_is_never_dropped_in_silence():
    none = Answer(rule="wages", title="Unpaid wages", status="indeterminate", question="When was pay due?")
    with pytest.raises(ActbyError, match="When was pay due"):
        render(contents([none]), "ics")
    assert render(contents([answer("2026-11-03"), none]), "ics").notices == [
        "Unpaid wages has no date yet, so it is not in the calendar. Remove any older event."
    ]
    assert "No deadline yet" in page(contents([none], [])).text_content()
    assert "No events were found" in word(contents([none], [])).text_content()
    assert book(contents([none], []))["Deadlines"]["C2"].value == "No deadline yet"


def test_only_an_exact_undisputed_day_is_a_date_cell():
    sheets = book(contents())
    chronology = sheets["Chronology"]
    dates = [datetime(2018, 8, 6), "March 2026", "28 September 2026 or 2 October 2026", "3 months"]
    assert [cell.value for cell in chronology["A"]] == ["Date", *dates]
    assert "by 5 days" in chronology["E4"].value
    assert chronology["D4"].value.endswith("[2] form.md, page 1: 2 October 2026")
    assert sheets["Deadlines"]["B2"].value == datetime(2027, 5, 2)
    assert [sheet.freeze_panes for sheet in sheets] == ["A2"] * 3
    assert chronology.column_dimensions["F"].width > 40
    old = book(contents(events=[event("Lease", source("1887-02-01"))]))
    assert old["Chronology"]["A2"].value == "1 February 1887"


def test_the_csv_is_marked_as_utf8_and_a_month_cannot_pass_for_a_day():
    assert render(contents(), "csv").data.startswith(b'\xef\xbb\xbf"Date",')
    assert [row[0] for row in csv_rows(contents())[1:3]] == ["2018-08-06", "In March 2026"]


def test_the_word_table_has_a_repeating_heading_and_each_sentence():
    document = word(contents())
    assert [cell.text_content() for cell in document.xpath("//thead//th")] == ["Date", "Event", "Source"]
    assert [p.text_content() for p in document.xpath("//tbody/tr[1]//p")] == [
        "6 August 2018",
        "Single source",
        "Employment began",
        "“You joined on 6 August 2018.”",
        "letter.txt, page 1",
    ]
    assert "Sunday 2 May 2027" in document.text_content()


def test_the_report_warns_of_a_claim_that_runs_out_sooner():
    sooner = answer("2026-09-25").model_copy(update={"title": "Unpaid wages"})
    (warning,) = page(contents([answer("2026-11-03"), sooner])).xpath("//*[@class='warnings']//li")
    assert warning.text_content() == "Unpaid wages has an earlier date, 24 December 2026."


@pytest.mark.parametrize("words", AWKWARD, ids=range(len(AWKWARD)))
def test_text_stays_text(words):
    given, shown = awkward(words), SHOWN.get(words, words)

    (entry,) = diary(given)
    assert entry.summary.value.replace("( ", "(").endswith(f"({shown})")
    assert shown in entry.description.value
    assert max(map(len, render(given, "ics").data.split(b"\r\n"))) <= 75

    sheets = book(given)
    assert sheets["Chronology"]["B2"].value.strip() == shown
    cells = [cell for sheet in sheets for row in sheet for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]

    _, lacking, row = csv_rows(given)
    assert lacking[1] == "Not read"
    assert row[1].removeprefix("'") == shown
    assert not [cell for cell in (*lacking, *row) if cell.startswith(tuple("=+-@\t"))]

    assert word(given).xpath("//tbody/tr/*[2]")[0].text_content() == shown

    report = page(given)
    assert report.findtext(".//title") == f"Time limits: {shown}"
    assert report.xpath("//*[@id='corrections']//li")[0].text_content() == shown
    assert report.xpath("//*[@id='papers']//li")[0].text_content() == f"{shown}: {shown}"
    assert report.xpath("//script | //link | //@src | //@href[not(starts-with(., '#'))]") == []

    assert render(given, "html").filename.replace("-", "").replace(".", "").isalnum()


def test_an_overlong_cell_says_that_it_was_cut():
    many = [source("2026-11-03", f"letter-{n}.txt", f"{n} " + "😀" * 250) for n in range(200)]
    given = contents(events=[event("Dismissal", *many)])
    headings, row = csv_rows(given)
    for cell in (book(given)["Chronology"]["F2"].value, row[headings.index("Quotations")]):
        assert cell.endswith("[cut short]")
        assert len(cell.encode("utf-16-le")) // 2 <= 32_767
