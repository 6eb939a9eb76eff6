import json
import os
import re
import shutil
import subprocess
from datetime import date
from html import unescape

import pytest
from actby.tools.engine.answer import Answer
from actby.tools.engine.compute import compute
from actby.tools.packs.catalogue import get_pack
from actby.tools.periods import Period
from actby.tools.render.exports.picture import picture
from lxml import etree

TODAY = date(2026, 12, 21)
SVG = "{http://www.w3.org/2000/svg}"


def answer(*days, period=None):
    pack = get_pack("unfair-dismissal")
    if period:
        version = pack.versions[0].model_copy(update={"period": Period.from_iso(period)})
        pack = pack.model_copy(update={"versions": (version,), "pause": None})
    return compute(pack, *(day and date.fromisoformat(day) for day in days), today=TODAY)


def abstention(*candidates):
    first = candidates[0]
    shared = first.model_dump(include={"rule", "title", "act_by", "today", "days_left", "day_b", "presented"})
    day_a = first.day_a if len({each.day_a for each in candidates}) == 1 else None
    return Answer(status="indeterminate", alternatives=list(candidates), day_a=day_a, **shared)


CASES = {
    "pause": answer("2026-09-04", "2026-10-01", "2026-11-12"),
    "floor": answer("2025-07-11", "2025-10-01", "2025-10-20", "2025-11-20"),
    "no pause": answer("2026-11-03"),
    "running": answer("2026-09-25", "2026-11-30"),
    "running for years": answer("2019-09-25", "2019-11-30"),
    "late by years": answer("1995-05-11", None, None, "2024-09-28"),
    "late after Acas": answer("2015-05-11", "2015-06-01", "2015-06-20", "2024-09-28"),
    "seven days": answer("2026-12-18", period="P7D"),
    "seven days, long ago": answer("2021-03-18", None, None, "2021-03-26", period="P7D"),
    "one day": answer("2026-12-21", None, None, "2026-12-21", period="P1D"),
    "same day": answer("2026-12-21", "2026-12-21", "2026-12-21", "2026-12-21"),
    "Acas too late": answer("2025-01-10", "2025-09-01", "2025-09-20"),
    "Acas before": answer("2026-11-10", "2026-03-01", "2026-03-20"),
    "only a certificate": answer("2026-08-10", None, "2026-10-20"),
    "future": answer("2028-05-30"),
    "candidates": abstention(*(answer(d, "2026-11-02", "2026-11-30") for d in ("2026-09-28", "2026-10-02"))),
    "candidates years apart": abstention(answer("2016-09-28"), answer("2026-09-28")),
    "many candidates": abstention(*(answer(f"2026-09-{day}", "2026-11-30") for day in range(10, 22))),
    "Acas candidates": abstention(
        *(answer("2026-09-20", day, "2026-11-30") for day in ("2026-11-20", "2026-11-10"))
    ),
}

MEASURE = """<script>
const faults = [];
let measured = 0;
for (const svg of document.querySelectorAll("div > svg")) {
  const frame = svg.getBoundingClientRect(), name = `${svg.parentNode.title} at ${frame.width}`;
  const labels = [...svg.querySelectorAll("text")];
  const marks = [...svg.querySelectorAll("circle, path, rect[rx]")];
  for (const each of [...labels, ...marks]) {
    const a = each.getBoundingClientRect();
    measured++;
    if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.top < frame.top || a.bottom > frame.bottom)
      faults.push(`${name}: clipped ${each.textContent || each.tagName}`);
    for (const other of labels) {
      const b = other.getBoundingClientRect();
      if (other !== each && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        faults.push(`${name}: ${each.textContent || each.tagName} hits ${other.textContent}`);
    }
  }
}
document.title = JSON.stringify({faults, measured});
</script>"""


def labels(case):
    return ["".join(text.itertext()) for text in etree.fromstring(picture(CASES[case])).iter(f"{SVG}text")]


def test_no_label_collides_or_clips_in_a_browser(tmp_path):
    browser = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not browser:
        assert not os.environ.get("CI"), "Chromium is not installed"
        pytest.skip("Chromium is not installed")
    boxes = [
        f'<div title="{name}" style="width:{width}px">{picture(each)}</div>'
        for name, each in CASES.items()
        for width in (280, 343, 760)
    ]
    page = tmp_path / "pictures.html"
    page.write_text(f"<!doctype html><meta charset=utf-8>{''.join(boxes)}{MEASURE}", encoding="utf-8")
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    command = [browser, *flags, f"--user-data-dir={tmp_path / 'profile'}", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
    result = json.loads(unescape(re.search("<title>(.*?)</title>", dom)[1]))
    assert result["faults"] == []
    assert result["measured"] > 8 * len(boxes)


@pytest.mark.parametrize("case", CASES)
def test_it_is_described_and_needs_no_style_or_id(case):
    root = etree.fromstring(picture(CASES[case]))
    assert root.get("role") == "img"
    assert root.findtext(f"{SVG}title").startswith("Unfair dismissal: ")
    assert "Today: 21 Dec 2026" in root.findtext(f"{SVG}desc")
    assert root.xpath("//@style | //@id | //*[local-name()='style' or local-name()='script']") == []


def test_each_step_is_labelled_with_its_date():
    # Three months from 11 July end on 10 October; 19 days give 29 October; a month after Day B is later.
    words = " ".join(labels("floor"))
    for expected in (
        "Time starts 11 Jul 2025",
        "Limit of 3 months to 10 Oct 2025",
        "Acas pause 1 Oct 2025 to 20 Oct 2025",
        "19 days added to 29 Oct 2025",
        "One-month floor to 20 Nov 2025, which applies",
        "Last day 20 Nov 2025",
        "Claim presented 20 Nov 2025, in time",
    ):
        assert expected in words


def test_doubt_is_said_in_words():
    assert "Last day 24 Dec 2026 or later" in labels("running")
    assert "Act by 27 Dec 2016, not certain" in labels("candidates years apart")
    assert "Acas pause" not in " ".join(labels("Acas too late"))
    assert "latest of 12" in " ".join(labels("many candidates"))


def test_bars_are_to_scale_and_a_long_wait_does_not_crush_them():
    def bars(case):
        found = etree.fromstring(picture(CASES[case])).xpath("//*[@rx]/@width")
        return [float(width.rstrip("%")) for width in found]

    limit, pause, added, floor = bars("floor")
    assert [pause / limit, added / limit, floor / limit] == pytest.approx([19 / 91, 19 / 91, 31 / 91], 0.01)
    assert bars("seven days, long ago")[0] > 40
    assert "cut short" in labels("seven days, long ago")[-1]
    assert "cut short" not in labels("pause")[-1]


def test_a_title_stays_text_and_no_date_gives_no_picture():
    marked = CASES["pause"].model_copy(update={"title": "</title><b>A & B\x00"})
    assert etree.fromstring(picture(marked)).findtext(f"{SVG}title").startswith("</title><b>A & B:")
    assert picture(Answer(rule="wages", status="indeterminate", cause="no_anchor")) == ""
