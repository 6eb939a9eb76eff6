from datetime import date

import docx
import pytest
from actby.tools import ActbyError, compute, load_paths
from actby.tools.drafting.reading import read_statute
from actby.tools.packs.catalogue import load_pack

# Invented provisions in the manner of real ones: period, counting words, counting and starting event.
WORDINGS = [
    ("A tribunal shall not consider a levy complaint unless it is presented—\n\n(a) before the end of the "
     "period of four months beginning with the day of the levy, or\n\n(b) within such further period as it"
     " thinks fair.",
     "P4M", "beginning with", "inclusive", "the day of the levy"),
    ("(1) A toll claim may not be brought after the end of—\n(a) the period of 5 weeks starting with the "
     "date of the demand.\n(2) A ferry claim may not be brought after the end of 9 weeks starting with the"
     " crossing.",
     "P5W", "starting with", "inclusive", "the date of the demand"),
    ("An action on a grazing licence shall not be brought after the expiration of two years from the date "
     "on which the licence lapsed.",
     "P2Y", "from", "exclusive", "the date on which the licence lapsed"),
    ("For a salvage action the period applicable is four years from—\n(a) the day the vessel sank; or\n(b)"
     " the day it was found, if later.",
     "P4Y", "from", "exclusive", "the day the vessel sank"),
    ("An appeal must be on the green form and lodged within 10 working days of the date of the award.",
     "P10D", "within … of", "exclusive", "the date of the award"),
    ("A petition shall be filed within one hundred and twenty days after the seizure occurred and a copy "
     "(with its exhibits) shall be served on the keeper.",
     "P120D", "after", "exclusive", "the seizure occurred"),
    ("The claim must be filed:\n(a) promptly; and\n(b) in any event not later than 2 months after the "
     "right to make the claim arose.",
     "P2M", "after", "exclusive", "the right to make the claim arose"),
    ("An appeal must be made within the period of 20 days beginning with the day after the survey.",
     "P20D", "beginning with the day after", "exclusive", "the survey"),
    ("An appeal must be made within 20 days from and including the day of the survey.",
     "P20D", "from and including", "inclusive", "the day of the survey"),
    ("A claim must be presented within five weeks beginning with the day, or the last of the days, on "
     "which the toll was paid.",
     "P5W", "beginning with", "inclusive",
     "the day, or the last of the days, on which the toll was paid"),
    ("(1) The registrar shall send the award within 7 days after the hearing.\n(2) No appeal may be "
     "brought until 3 days after the award.\n(3) The court may extend time for an appeal to 90 days after "
     "the award.\n(4) An appeal must be lodged within thirty (30) days after the award.",
     "P30D", "after", "exclusive", "the award"),
    ("A keeper may, at any time within eight months after the impounding, apply to the warden by petition.",
     "P8M", "after", "exclusive", "the impounding"),
    ("(1) A review is treated as refused if no answer is given within 15 days after the request is "
     "lodged.\n(2) The application period is the period of 35 days after the refusal.",
     "P35D", "after", "exclusive", "the refusal"),
    ("A notice of appeal shall be given to the Labour Court not later than 30 days from the date of the "
     "award.",
     "P30D", "from", "inclusive", "the date of the award"),
    ("An objection must be filed at least 3 clear days before the hearing.",
     "P3D", "before", "clear", "the hearing"),
]  # fmt: skip

PAGE = """<html><head><title>Canal Workers Act 2019 (c. 4)</title></head><body>
<h2>Part 2<span>E+W+S</span> Remedies</h2><p>Modifications etc. (not altering text)</p>
<p>C1Pt. 2 modified so that a claim must be made within 2 days after the flood (1.4.2020)</p>
<h3>12 Complaints by lock keepers.<span>E+W+S</span></h3>
<p>(1)An [F1employment tribunal] shall not consider a complaint unless it is presented—</p>
<p>(a)before the end of the period of [F2three months]
beginning with the effective date of termination, or</p>
<p>(b)within such further period as it thinks just and equitable.</p>
<p>[F3(2)Section 40C (conciliation) applies to subsection (1).]</p>
<p>Textual Amendments</p><p>F2Words substituted for "1 month after the dismissal" (1.4.2020)</p>
</body></html>"""


@pytest.fixture
def statute(tmp_path):
    (path := tmp_path / "canal.xhtml").write_text(PAGE, encoding="utf-8")
    return path


@pytest.fixture
def draft(actby, statute, folder):
    assert actby("rules", "draft", statute, "--out", folder / "canal.toml").code == 0
    return folder / "canal.toml"


def confirm(actby, draft, *more):
    return actby("rules", "confirm", draft, "--counting", "inclusive", "--in-force-from", "2020-04-01", *more)


@pytest.mark.parametrize(("text", "period", "words", "counting", "start"), WORDINGS)
def test_wordings(actby, tmp_path, text, period, words, counting, start):
    (path := tmp_path / "rule.txt").write_text(text, encoding="utf-8")
    limit = actby("rules", "draft", path, "--json", "--out", tmp_path / "rule.toml").json["limit"]
    assert [limit[key] for key in ("period", "counting_words", "counting", "start")] == [
        period,
        words,
        counting,
        start,
    ]
    assert limit["days"] == ("working" if "working" in text else "calendar")
    assert limit["direction"] == ("before" if words == "before" else "after")
    assert load_pack(tmp_path / "rule.toml").versions[0].counting == counting


def test_a_web_page_is_read_without_its_editors_notes(statute):
    found = read_statute(statute)
    assert (found.provision, found.jurisdiction) == ("Canal Workers Act 2019 s.12", "great-britain")
    assert (found.limit.period, found.limit.event, found.others) == ("P3M", "termination", [])
    assert found.discretion
    assert found.discretion.name == "just and equitable"
    assert found.conciliation
    assert (found.conciliation.section, found.conciliation.include) == ("40C", None)
    text = load_paths([statute]).documents[0].text
    cited = [found.limit.counting_citation, found.limit.start_citation]
    assert [each and text[each.start : each.end] for each in cited] == [
        "beginning with",
        "the effective date of termination",
    ]


def test_a_known_conciliation_section_brings_the_pause(actby, statute, tmp_path):
    page = PAGE.replace("Canal Workers Act 2019", "Employment Rights Act 1996").replace("40C", "207B")
    statute.write_text(page, encoding="utf-8")
    actby("rules", "draft", statute, "--out", draft := tmp_path / "canal.toml")
    actby("rules", "confirm", draft, "--counting", "inclusive", "--in-force-from", "2010-01-01")
    # Luton BC v Haque.
    answer = compute(load_pack(draft), date(2016, 6, 20), date(2016, 7, 22), date(2016, 8, 22))
    assert answer.deadline == date(2016, 10, 20)


def test_a_word_file(tmp_path):
    document = docx.Document()
    document.add_paragraph(WORDINGS[2][0])
    document.save(str(path := tmp_path / "rule.docx"))
    assert read_statute(path).limit.period == "P2Y"


def test_another_period_can_be_picked_and_a_shorter_one_is_flagged(tmp_path):
    (path := tmp_path / "rule.txt").write_text(WORDINGS[1][0], encoding="utf-8")
    assert [each.period for each in read_statute(path).others] == ["P9W"]
    picked = read_statute(path, pick=2)
    assert picked.limit.period == "P9W"
    assert "Period 1 (5 weeks) is shorter" in picked.doubts[0]
    with pytest.raises(ActbyError, match="--pick 1"):
        read_statute(path, pick=3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A keeper must be sober.", "states no period"),
        ("A poacher is liable to imprisonment for two years.", "counts no period from an event"),
        ("The registrar shall publish the award within 7 days after the hearing.", "reads as a time limit"),
    ],
)
def test_a_text_with_no_time_limit_gives_no_draft(actby, tmp_path, text, message):
    (path := tmp_path / "rule.txt").write_text(text)
    result = actby("rules", "draft", path, "--out", tmp_path / "rule.toml")
    assert (result.code, (tmp_path / "rule.toml").exists()) == (1, False)
    assert message in result.err


def test_a_draft_computes_only_once_confirmed(actby, draft):
    deadline = ("deadline", "--rule", "canal", "--anchor")
    assert "actby rules confirm" in actby(*deadline, "2026-09-30").err
    assert actby("rules", "check", draft).code == 1
    assert "This is a draft" in actby("rules", "show", "canal").prose
    with pytest.raises(ActbyError, match="draft"):
        compute(load_pack(draft), date(2026, 9, 30))
    draft.write_text("# My own note.\n" + draft.read_text(encoding="utf-8"), encoding="utf-8")
    assert confirm(actby, draft, "--change", "2026-10-01=P6M").code == 0
    assert "29 December 2026" in actby(*deadline, "2026-09-30").out
    assert "1 April 2027" in actby(*deadline, "2026-10-02").out
    assert actby(*deadline, "2020-03-31").code != 0
    assert actby("rules", "check", draft).code == 0
    assert draft.read_text(encoding="utf-8").startswith("# My own note.")
    assert "not a draft" in confirm(actby, draft).err


def test_confirming_by_hand_needs_the_date_in_force(draft):
    text = draft.read_text(encoding="utf-8").replace("\ndraft = true", "")
    text += '[[examples]]\nname = "Counted"\nanchor = 2026-01-15\ndeadline = 2026-04-14\n'
    draft.write_text(text, encoding="utf-8")
    with pytest.raises(ActbyError, match="in_force_from: replace 9999-12-31"):
        load_pack(draft)
    draft.write_text(text.replace("9999-12-31", "2020-04-01"), encoding="utf-8")
    assert compute(load_pack(draft), date(2026, 1, 15)).deadline == date(2026, 4, 14)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (("--example", "2026-01-15=2026-04-15"), "should be 2026-04-15 but is 2026-04-14"),
        (("--change", "2026-10-01"), "two parts"),
        (("--change", "2026-10-01=soon"), "such as P3M"),
        (("--change", "2019-10-01=P6M"), "oldest first"),
    ],
)
def test_a_failed_confirmation_leaves_the_draft_alone(actby, draft, more, message):
    before = draft.read_bytes()
    assert message in confirm(actby, draft, *more).err
    assert draft.read_bytes() == before


@pytest.mark.parametrize(
    ("name", "message"),
    [("canal.toml", "--force"), ("wages.toml", "my-wages.toml"), ("My Rule.txt", "my-rule.toml")],
)
def test_a_draft_is_not_written_where_it_would_do_harm(actby, statute, draft, name, message):
    assert message in actby("rules", "draft", statute, "--out", draft.parent / name).err
    assert list(draft.parent.iterdir()) == [draft]
