"""What the release saved opens whole. Only stored dates are pinned, since a deadline may be corrected."""

import hashlib
import json
import re
import shutil
from datetime import datetime
from pathlib import Path

import pytest
from actby import agent, tools

STORY, TOLD, CORRECTED, PENDING = "f148ab18313a2623", "f9e7c7f5", "0287c7da", "23dde992"
MATTERS = {
    "Ada": "92e30edd5b6acb7b",
    "Bo": "2003f08c9b9cf188",
    "Cy": "1bc766cdb7268275",
    "Eve": "c723b43b33fb218d",
    "Mooring": "3e9cd226f73361ec",
    "Empty": "1703905e283b366f",
    "I was dismissed on 9 October 2026.": STORY,
}


def read_json(path):
    return json.loads(Path(path).read_bytes())


def holds(now, saved):
    """Whether everything saved is still there, whatever has been added."""
    if isinstance(saved, dict):
        return isinstance(now, dict) and all(
            key in now and holds(now[key], each) for key, each in saved.items()
        )
    if isinstance(saved, list):
        return isinstance(now, list) and len(now) == len(saved) and all(map(holds, now, saved))
    return now == saved


def dismissal(result):
    return next(each for each in result["answers"] if each["rule"] == "unfair-dismissal")


def inputs(answer):
    return answer["anchor"], answer["day_a"], answer["day_b"]


def candidates(answer):
    return {each["anchor"] for each in answer["alternatives"]}


def conversation(actby, wanted):
    return next(each for each in actby("conversations", "list")["conversations"] if each["id"] == wanted)


def leading_date(resume, wanted):
    working = resume(wanted, "/working").rpartition("> /working")[2]
    return datetime.strptime(re.search(r"\d+ [A-Z][a-z]+ \d{4}", working)[0], "%d %B %Y").date().isoformat()


def last_day(actby, anchor, *options):
    return dismissal(actby("deadline", "--rule", "unfair-dismissal", "--anchor", anchor, *options))[
        "deadline"
    ]


def test_every_matter_is_listed(actby):
    listed = actby("matter", "list")["matters"]
    assert MATTERS.items() <= {each["matter"]["name"]: each["matter"]["id"] for each in listed}.items()
    assert not [each["problem"] for each in listed if each["problem"]]


@pytest.mark.parametrize("name", ["Ada", "Bo", "Cy", "Eve", "Mooring"])
def test_a_matter_keeps_its_files(name, actby):
    papers = Path("papers", name.lower()).iterdir()
    originals = {each.name: hashlib.sha256(each.read_bytes()).hexdigest() for each in papers}
    kept = {each["name"]: each["sha256"] for each in actby("matter", "show", name)["files"]}
    assert originals.items() <= kept.items()


def test_a_matter_keeps_its_text_facts_and_corrections(actby):
    actby("casefile", "write", "--matter", "Ada", "--out", "again.json")
    now, saved = read_json("again.json"), read_json("case.json")
    assert holds(now["corrections"], saved["corrections"])
    for after, before in zip(now["documents"], saved["documents"], strict=True):
        assert after["text"] == before["text"]
        assert holds(after["graph"]["facts"], before["graph"]["facts"])
        assert holds(after["graph"]["dependencies"], before["graph"]["dependencies"])


def test_the_log_is_whole_and_goes_on(actby):
    log = actby("matter", "show", "Ada")["log"]
    assert [
        (each["number"], each["correction"] and each["correction"]["kind"], each["reason"]) for each in log
    ] == [
        (1, "reject", "Wrong letter"),
        (2, None, "It was the right letter"),
        (3, "accept", "The P45 agrees"),
        (4, "change", "Her diary"),
        (5, "merge", "One dismissal"),
        (6, "split", "Its own grievance"),
        (7, "add", "She rang"),
        (8, "reject", "Another job"),
        (9, "anchor", "Counsel agrees"),
    ]
    assert (log[0]["undone_by"], log[1]["undoes"]) == (2, 1)
    for number in ("9", "3"):
        actby("correct", "Ada", "undo", number)
    assert candidates(dismissal(actby("review", "--matter", "Ada"))) == {"2026-09-28", "2026-09-30"}


def test_corrections_apply_before_and_after_a_rereading(actby):
    for command in ("show", "reread"):
        actby("matter", command, "Ada")
        shown = actby("matter", "show", "Ada")
        assert not shown["unmatched"]
        assert inputs(dismissal(shown)) == ("2026-09-28", "2026-11-02", "2026-11-23")


def test_a_matter_keeps_its_place_and_its_pdf(api):
    view = api.get(f"/api/matters/{MATTERS['Bo']}").json()
    assert (view["matter"]["place"], dismissal(view)["anchor"]) == ("scotland", "2026-11-03")
    page = api.get(f"/api/matters/{MATTERS['Bo']}/document/page", params={"name": "letter.pdf", "page": 1})
    assert page.content.startswith(b"\x89PNG")


def test_a_matter_keeps_what_only_a_model_read(released_home):
    outcome = agent.review(matter="Eve").model_dump(mode="json")
    assert candidates(dismissal(outcome)) == {"2026-10-05", "2026-10-07"}


def test_every_conversation_is_listed(actby):
    listed = {each["id"]: each for each in actby("conversations", "list")["conversations"]}
    messages = {CORRECTED: 2, PENDING: 0, TOLD: 1, STORY: 1}
    assert {each: listed[each]["messages"] for each in messages} == messages
    assert (listed[TOLD]["matter"], listed[STORY]["matter"]) == (MATTERS["Cy"], STORY)


def test_a_conversation_keeps_its_correction_and_can_undo_it(resume, actby):
    assert leading_date(resume, CORRECTED) == last_day(actby, "2026-11-14")
    resume(CORRECTED, "undo that")
    assert leading_date(resume, CORRECTED) == last_day(actby, "2026-11-03")
    assert conversation(actby, CORRECTED)["messages"] == 3


def test_an_open_question_can_be_answered(resume, actby):
    assert conversation(actby, PENDING)["pending"]
    resume(PENDING, "2")
    assert not conversation(actby, PENDING)["pending"]
    acas = ("--day-a", "2026-11-02", "--day-b", "2026-11-23")
    assert leading_date(resume, PENDING) == last_day(actby, "2026-09-30", *acas)


def test_facts_told_about_a_stored_matter_are_kept(resume, actby):
    working = resume(TOLD, "/working")
    assert "I was sacked on 20 June 2025" in working
    assert "Your employment ended on 11 July 2025" in working
    resume(TOLD, "1")
    assert not conversation(actby, TOLD)["pending"]
    assert dismissal(actby("review", "--matter", "Cy"))["anchor"] == "2025-06-20"


def test_a_matter_with_only_a_story_goes_on(api, resume):
    view = api.get(f"/api/matters/{STORY}").json()
    assert inputs(dismissal(view)) == ("2026-10-09", None, None)
    assert [each["role"] for each in view["conversation"]["turns"]] == ["user", "assistant"]
    assert view["conversation"]["turns"][0]["text"] == "I was dismissed on 9 October 2026."
    stream = api.post(f"/api/matters/{STORY}/messages", json={"text": "I contacted Acas on 2 November 2026."})
    last = json.loads(stream.content.splitlines()[-1])
    assert inputs(dismissal(last["view"])) == ("2026-10-09", "2026-11-02", None)
    assert "9 October 2026" in resume(STORY, "/working")


@pytest.mark.parametrize("file", ["case.json", "case-hash-only.json"])
def test_a_case_file_opens_and_verifies(file, actby):
    assert inputs(dismissal(actby("review", file))) == ("2026-09-28", "2026-11-02", "2026-11-23")
    report = actby("verify", file, "papers/ada")
    assert (report["ok"], report["corrections"]) == (True, 7)
    assert [each["facts"] for each in report["documents"]] == [2, 3, 5]


def test_a_graph_opens(actby):
    saved = read_json("graph.json")
    loaded = tools.Graph.model_validate(saved).model_dump(mode="json")
    del saved["format_version"]
    assert holds(loaded["facts"], saved["facts"])
    assert holds(actby("extract", "graph.json"), saved)
    assert dismissal(actby("review", "graph.json"))["anchor"] == "2026-09-28"


def test_a_users_pack_works(actby):
    actby("rules", "check", "mooring-appeal")
    answer = actby("review", "papers/mooring")["answers"][0]
    assert (answer["rule"], answer["anchor"], answer["period"]) == ("mooring-appeal", "2026-12-01", "P21D")


def test_a_cached_reading_is_used(released_home, model_server, actby):
    # An entry is named after the endpoint and the prompt, so the released one takes the name now in use.
    cache = released_home / "cache"
    [saved] = cache.rglob("*.json")
    entry = saved.read_bytes()
    saved.unlink()
    model_server.always({"facts": []})
    actby("extract", "papers/eve/note.txt", "--reader", "model")
    [fresh] = cache.rglob("*.json")
    fresh.write_bytes(entry)
    model_server.requests.clear()
    facts = actby("extract", "papers/eve/note.txt", "--reader", "model")["facts"]
    assert ("termination", "2026-10-07") in {(each["event"], each["value"]) for each in facts}
    # Only the date that the saved reading leaves out is asked about.
    assert not any("List its dated events" in request.text for request in model_server.requests)


def test_deleting_matters_erases_what_the_release_kept(released_home, actby):
    for matter in ("Eve", "Cy", STORY):
        actby("matter", "delete", matter, "--yes")
    kept = b"".join(each.read_bytes() for each in released_home.rglob("*") if each.is_file())
    assert not [
        each for each in (b"The parting came", b"I was sacked", b"dismissed on 9 October") if each in kept
    ]


def test_a_batch_resumes_from_its_journal(actby):
    # Another folder, version or set of packs is refused by design, so the journal is given the present ones.
    shutil.copytree("papers/cy", "matters/cy")
    actby("batch", "matters", "--out", "fresh.jsonl", "--workers", "1")
    present = json.loads(Path("fresh.jsonl.actby-journal").read_bytes().splitlines()[0])["options"]
    journal, results = Path("batch/results.jsonl.actby-journal"), Path("batch/results.jsonl")
    first, rest = journal.read_bytes().split(b"\n", 1)
    header, saved = json.loads(first), read_json(results)
    header["options"] |= {name: present[name] for name in ("folder", "version", "packs")}
    journal.write_bytes(json.dumps(header).encode() + b"\n" + rest)
    assert actby("batch", "matters", "--out", str(results))["resumed"] == 1
    del saved["format_version"]
    assert holds(read_json(results), saved)


def test_an_evaluation_run_is_scored_again(actby):
    report = actby("eval", "rescore", "run")
    assert (report["total"], report["right"], report["run"]["versions"]["actby"]) == (1, 1, "0.1.0")
    assert report["items"][0]["got"]["anchor"] == "2025-07-11"
