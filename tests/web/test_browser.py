"""The workbench in real Chromium. Set ACTBY_TEST_SCREENSHOTS to a folder to keep a picture of each state."""

import os
import re
import shutil
from pathlib import Path
from threading import Event

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

EXAMPLES = Path(__file__).parents[2] / "examples"
DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 320, "height": 700}
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
MARKUP = "<img src=x onerror=alert(1)><b>bold"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH.")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking"]
        )
        yield launched
        launched.close()


@pytest.fixture
def page(browser, server):
    """Any request to another origin, console error, policy breach or script's alert fails the test."""
    context = browser.new_context(
        viewport=DESKTOP, reduced_motion="reduce", timezone_id="America/Los_Angeles"
    )
    page, faults = context.new_page(), []
    page.set_default_timeout(60_000)
    # Chromium itself logs each refused request, which a test of a refusal allows by its status.
    page.allowed = []

    def logged(message):
        if message.type in ("error", "warning") and not any(each in message.text for each in page.allowed):
            faults.append(message.text)

    def requested(request):
        if not request.url.removeprefix("blob:").startswith(f"{server.url}/"):
            faults.append(request.url)

    page.on("console", logged)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    context.on("request", requested)
    page.goto(server.link)
    expect(page.get_by_role("heading", level=1)).to_have_text("Find your last day to claim")
    yield page
    context.close()
    assert faults == []


def check(page, state):
    """At both widths, axe finds nothing and the page does not scroll sideways."""
    for width, size in (("phone", PHONE), ("desktop", DESKTOP)):
        page.set_viewport_size(size)
        if folder := os.environ.get("ACTBY_TEST_SCREENSHOTS"):
            page.screenshot(
                path=f"{folder}/{state}-{width}.png", full_page=not page.locator("dialog").count()
            )
        found = Axe().run(page, options={"runOnly": WCAG, "resultTypes": ["violations"]})
        assert not found.violations_count, f"{state}, {width}: {found.generate_report()}"
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), (state, width)


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def open_tab(page, name):
    page.get_by_role("navigation").get_by_role("link", name=name).click()


def upload(page, files):
    """An example's name, or a mapping of names to bytes."""
    if isinstance(files, str):
        files = {path.name: path.read_bytes() for path in sorted((EXAMPLES / files).iterdir())}
    with page.expect_file_chooser() as choosing:
        press(page, "Choose files")
    choosing.value.set_files([{"name": name, "mimeType": "", "buffer": data} for name, data in files.items()])


def main_date(page):
    return page.locator(".verdict time").first


def test_from_disputed_papers_to_a_calendar_file(page):
    assert "token" not in page.url
    check(page, "start")
    upload(page, "disputed")
    # Three months less a day from 28 September is 27 December, and Acas adds 28 days.
    expect(main_date(page)).to_have_text("Sunday 24 January 2027")
    expect(page.locator(".verdict")).to_contain_text("Not certain")
    expect(page.locator(".verdict")).to_contain_text("34 days left")
    first, second = page.locator(".candidate").all()
    expect(first).to_contain_text("Sunday 24 January 2027")
    # From 1 October 2026 the limit is six months: 1 April, and the same 28 days.
    expect(second).to_contain_text("Thursday 29 April 2027")
    check(page, "conflict")

    citation = first.get_by_role("link", name="dismissal-letter.txt")
    citation.press("Enter")
    expect(page.locator("mark")).to_have_text("Your employment ended on 28 September 2026.")
    expect(page.locator("mark")).to_be_in_viewport()
    check(page, "citation")
    page.go_back()
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(citation).to_be_focused()

    second.get_by_role("button", name="See the working").click()
    expect(page.get_by_role("dialog")).to_contain_text("1 April 2027")
    check(page, "candidate")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Use 2 October 2026").press("Enter")
    expect(main_date(page)).to_have_text("Thursday 29 April 2027")
    expect(page.locator(".verdict")).to_be_focused()
    expect(page.locator(".verdict")).to_contain_text("129 days left")
    expect(page.locator(".picture > svg")).to_be_visible()

    page.get_by_label("Your message").fill("What if I was dismissed on 5 October 2026?")
    page.keyboard.press("Enter")
    expect(page.locator(".turn.assistant")).to_contain_text("2 May 2027")
    page.reload()
    expect(main_date(page)).to_have_text("Thursday 29 April 2027")
    expect(page.locator(".turn.user")).to_contain_text("What if I was dismissed")
    expect(page.locator(".turn.assistant")).to_contain_text("2 May 2027")
    check(page, "settled")

    with page.expect_download() as downloading:
        press(page, "Add to my calendar")
    assert downloading.value.suggested_filename.endswith(".ics")
    assert "DTSTART;VALUE=DATE:20270429" in Path(downloading.value.path()).read_text(encoding="utf-8")
    press(page, "Undo")
    expect(main_date(page)).to_have_text("Sunday 24 January 2027")
    expect(page.locator(".candidate")).to_have_count(2)


def test_the_chronology_is_filtered_supposed_and_corrected(page):
    upload(page, "disputed")
    open_tab(page, "Chronology")
    expect(page.locator(".event.disputed")).to_contain_text("Employment ended")
    check(page, "chronology")
    page.get_by_label("Show", exact=True).select_option("Papers disagree")
    page.reload()
    expect(page.locator(".event")).to_have_count(1)

    press(page, "What if")
    page.get_by_label("Suppose it was").fill("29 September 2026")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_contain_text("Monday 25 January 2027")
    check(page, "what-if")
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="What if")).to_be_focused()

    page.allowed.append("400")
    press(page, "Correct")
    page.get_by_label("The right date").fill("31 September 2026")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("September")
    check(page, "correct")
    page.get_by_label("The right date").fill("30 September 2026")
    page.keyboard.press("Enter")
    expect(page.locator(".message")).to_contain_text("Tuesday 26 January 2027")
    page.get_by_label("Show", exact=True).select_option("Your correction")
    expect(page.locator(".event .when")).to_have_text("30 September 2026")
    check(page, "corrected")
    page.go_back()
    expect(main_date(page)).to_have_text("Tuesday 26 January 2027")


def test_a_citation_of_a_pdf_is_marked_on_its_page_and_a_matter_is_managed(page):
    upload(page, "dismissal")
    expect(main_date(page)).to_have_text("Sunday 9 November 2025")
    page.get_by_role("link", name="dismissal-letter.pdf, page 1").first.click()
    expect(page.locator(".highlight").first).to_be_in_viewport()
    page.reload()
    expect(page.locator(".highlight").first).to_be_in_viewport()
    assert page.locator(".rendered img").evaluate("image => image.naturalWidth") > 0
    check(page, "pdf")
    press(page, "Show as text")
    expect(page.locator("mark")).to_have_text("Your employment ends today, 11 July 2025.")
    press(page, "Close")

    open_tab(page, "Download")
    with page.expect_download() as downloading:
        press(page, "Report")
    assert "9 November 2025" in Path(downloading.value.path()).read_text(encoding="utf-8")
    check(page, "download")
    press(page, "Rename")
    page.keyboard.type("Smith v Jones\n")
    expect(page.get_by_role("heading", level=1)).to_have_text("Smith v Jones")
    page.get_by_role("link", name="All matters").click()
    expect(page.locator(".matters")).to_contain_text("9 November 2025")
    check(page, "matters")
    page.get_by_role("link", name="Smith v Jones").click()
    press(page, "Delete")
    check(page, "delete")
    press(page, "Delete for good")
    expect(page.locator(".message")).to_contain_text("Deleted Smith v Jones")
    expect(page.locator(".matters")).to_have_count(0)
    page.allowed.append("404")
    page.go_back()
    expect(page.get_by_role("heading", level=1)).to_have_text("That matter is not here")


def test_markup_stays_text_and_offsets_count_characters(page):
    sentence = f"Your employment ended on 3 November 2026 {MARKUP} 🙂."
    letter = f"🙂🙂🙂 <script>alert(2)</script>\n\n{sentence}\n\nWe met on 31/02/2026."
    upload(page, {f"{MARKUP}.txt": letter.encode(), "broken.pdf": b"%PDF-1.7 no more"})
    expect(page.get_by_role("heading", level=1)).to_contain_text(MARKUP)
    expect(page.locator(".working blockquote").first).to_contain_text(MARKUP)
    expect(page.locator(".deadline").first).to_contain_text("1 file could not be read")
    page.get_by_role("link", name=f"{MARKUP}.txt").first.click()
    expect(page.locator("mark")).to_have_text(sentence)
    assert page.locator(".paper").text_content() == letter
    assert page.locator("main :is(img, b, script), dialog :is(img, b, script)").count() == 0
    page.keyboard.press("Escape")
    page.get_by_role("link", name="See what was not read").click()
    expect(page.locator(".panel .notice")).to_contain_text("broken.pdf")
    expect(page.locator(".panel")).to_contain_text("February 2026 has 28 days")
    page.get_by_label("Your message").fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.locator(".turn.assistant")).to_be_visible()
    expect(page.locator(".turn.user")).to_contain_text(MARKUP)
    check(page, "papers")
    open_tab(page, "Chronology")
    expect(page.locator(".event").first).to_be_visible()
    assert page.locator("main :is(img, b, script)").count() == 0


def test_no_script_writes_markup():
    scripts = list((EXAMPLES.parent / "app/web/static").rglob("*.js"))
    assert scripts
    for script in scripts:
        assert not re.search(r"(inner|outer|Adjacent)HTML|document\.write", script.read_text("utf-8")), script


def test_a_question_with_no_date_is_asked_for_one(page):
    page.get_by_label("In your own words").fill("I was sacked. How long have I got?")
    press(page, "Find my deadline")
    expect(page.locator(".verdict").first).to_contain_text("No deadline yet")
    check(page, "no-date")
    page.get_by_label("The date", exact=True).first.fill("3 November 2026")
    page.keyboard.press("Enter")
    expect(main_date(page)).to_have_text("Sunday 2 May 2027")


def test_a_claim_that_ends_sooner_is_not_folded_out_of_sight(page):
    question = "I worked in Glasgow. I was sacked on 3 November 2026. How long have I got?"
    page.get_by_label("In your own words").fill(question)
    press(page, "Find my deadline")
    expect(main_date(page)).to_have_text("Sunday 2 May 2027")
    # A contract claim in Scotland keeps the three-month limit.
    expect(page.locator(".deadline .notice", has_text="Another claim")).to_contain_text("2 February 2027")
    check(page, "question")
    press(page, "See that claim")
    expect(page.locator(".other[open] time")).to_have_text("Tuesday 2 February 2027")
    page.set_viewport_size(PHONE)
    open_tab(page, "Ask")
    expect(page.get_by_label("Your message")).to_be_visible()
    check(page, "ask")


def test_with_no_place_the_scottish_date_is_still_in_sight(page):
    page.get_by_label("In your own words").fill("I was sacked on 3 November 2026. How long have I got?")
    press(page, "Find my deadline")
    expect(main_date(page)).to_have_text("Sunday 2 May 2027")
    expect(page.get_by_text("If it is Scotland, act by 2 February 2027").first).to_be_visible()


def test_four_dates_give_a_deadline_that_survives_a_reload(page):
    page.get_by_text("Fill in the dates").click()
    page.allowed.append("400")
    for name, day in {
        "anchor": "11/07/2025",
        "day_a": "1 Sep 2025",
        "day_b": "soon",
        "presented": "10/11/2025",
    }.items():
        page.locator(f"[name={name}]").fill(day)
    press(page, "Work out the deadline")
    expect(page.locator("[name=day_b][aria-invalid]")).to_be_focused()
    page.locator("[name=day_b]").fill("1 October 2025")
    page.keyboard.press("Enter")
    expect(main_date(page)).to_have_text("Sunday 9 November 2025")
    page.reload()
    expect(page.locator(".verdict")).to_contain_text("1 day late")
    check(page, "dates")
    page.locator("[name=anchor]").fill("12/07/2025")
    expect(page.locator(".verdict")).to_be_hidden()


def test_a_long_read_shows_progress_and_outlasts_a_reload(page, monkeypatch):
    from actby.app.web.workbench import changes

    page.evaluate(
        """() => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["Your employment ended on 11 July 2025."], "letter.txt"));
            dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }"""
    )
    expect(main_date(page)).to_have_text("Friday 10 October 2025")
    released, add_uploads = Event(), changes.add_uploads

    def held(matter, files, progress):
        progress("Reading acas.txt")
        released.wait(120)
        return add_uploads(matter, files, progress)

    monkeypatch.setattr(changes, "add_uploads", held)
    open_tab(page, "Papers")
    try:
        upload(page, {"acas.txt": (EXAMPLES / "dismissal/acas-certificate.txt").read_bytes()})
        expect(page.locator(".activity")).to_contain_text("Reading acas.txt")
        open_tab(page, "Deadline")
        check(page, "reading")
        page.reload()
        expect(page.locator(".activity")).to_contain_text("Still working")
    finally:
        released.set()
    expect(main_date(page)).to_have_text("Sunday 9 November 2025")


def test_a_reply_shows_its_steps_as_they_run_and_links_its_quotations(page, monkeypatch):
    from actby.agent.stored_matter import StoredMatter

    upload(page, "disputed")
    released, say = Event(), StoredMatter.tell

    def held(matter, text, on_event):
        on_event({"kind": "tool", "text": MARKUP})
        released.wait(120)
        return say(matter, text, on_event)

    monkeypatch.setattr(StoredMatter, "tell", held)
    try:
        press(page, "Where do the papers disagree?")
        expect(page.locator(".steps")).to_have_text(MARKUP)
        check(page, "steps")
    finally:
        released.set()
    expect(page.locator(".turn.assistant")).to_contain_text("28 September 2026")
    page.get_by_label("Your message").fill("Why that date?")
    page.keyboard.press("Enter")
    expect(page.locator(".turn.assistant")).to_have_count(2)
    page.locator(".turn.assistant").last.get_by_role("link", name="dismissal-letter.txt").first.click()
    expect(page.locator("mark")).to_contain_text("Your employment ended on 28 September 2026")


def test_each_failure_says_what_to_do(page, server):
    page.allowed += ["401", "net::ERR_"]
    upload(page, {"broken.pdf": b"%PDF-1.7 no more"})
    expect(page.get_by_role("alert")).to_contain_text("broken.pdf")
    check(page, "unreadable")
    page.goto(f"{server.url}/#token=from-an-earlier-run")
    expect(page.get_by_role("heading", level=1)).to_have_text("This page needs a fresh link")
    check(page, "stale")
    page.goto(server.link)
    upload(page, "disputed")
    expect(main_date(page)).to_be_visible()

    page.context.set_offline(True)
    page.get_by_label("Your message").fill("Why that date?")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("not answering")
    expect(page.get_by_label("Your message")).to_have_value("Why that date?")
    page.get_by_role("link", name="All matters").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Actby is not running")
    check(page, "gone")
    page.context.set_offline(False)
    press(page, "Try again")
    expect(page.locator(".matters")).to_contain_text("24 January 2027")


def test_key_facts_are_confirmed_undone_and_changed(page):
    upload(page, {"letter.txt": b"Dear Ada\n\nYour employment ended on 3 November 2026."})
    facts = page.locator(".key-facts").first
    expect(facts).to_contain_text("Unchecked: employment ended 3 November 2026")
    expect(page.locator(".verdict.good")).to_have_count(0)
    facts.get_by_text("Where each comes from").click()
    expect(facts).to_contain_text("Your employment ended on")
    check(page, "unchecked")
    press(page, "These facts are right")
    expect(page.locator(".verdict.good")).to_be_focused()
    press(page, "Undo")
    expect(facts).to_contain_text("Unchecked")

    press(page, "Change the facts")
    for name, text in {"day_a": "10/11/2026", "day_b": "1 Dec 2026", "place": "Narnia"}.items():
        page.locator(f"dialog [name={name}]").fill(text)
    page.allowed += ["400", "422"]
    press(page, "Save and confirm")
    expect(page.get_by_label("Place")).to_be_focused()
    check(page, "changing-facts")
    page.get_by_label("Place").fill("Leeds")
    press(page, "Save and confirm")
    # Six months less a day is 2 May, and Acas adds 21 days.
    expect(page.locator(".verdict.good time")).to_have_text("Sunday 23 May 2027")
    check(page, "confirmed")


def test_a_claim_is_dropped_a_message_removed_and_a_later_paper_flagged(page):
    def say(text):
        page.get_by_label("Your message").fill(text)
        press(page, "Send")

    upload(page, {"letter.txt": b"Your employment ended on 28 September 2026."})
    expect(main_date(page)).to_have_text("Sunday 27 December 2026")
    say("I was not paid my final wages on 30 September 2026")
    expect(page.locator(".verdict time")).to_have_text(
        ["Sunday 27 December 2026", "Tuesday 29 December 2026"]
    )
    page.get_by_role("button", name="Drop this claim").last.click()
    expect(page.locator(".verdict time")).to_have_count(1)

    say("I was sacked on 25 September 2026")
    press(page, "Use 28 September 2026")
    expect(main_date(page)).to_have_text("Sunday 27 December 2026")
    open_tab(page, "Papers")
    message = page.locator("li.entry", has_text="I was sacked on 25 September 2026")
    message.get_by_role("button", name="Remove").click()
    expect(page.get_by_role("dialog")).to_contain_text("I was sacked on 25 September 2026")
    press(page, "Remove the message")
    expect(message).to_have_count(0)

    upload(page, {"p45.txt": b"Your employment ended on 23 September 2026."})
    warning = page.get_by_text(re.compile(r"act by 22\sDecember\s2026")).first
    expect(warning).to_be_visible()
    check(page, "later-paper")
    page.get_by_role("link", name="All matters").click()
    expect(page.locator("li", has=page.locator(".standing"))).to_contain_text("act by 22 December 2026")
    check(page, "later-paper-listed")
