"""Whichever face changes a stored matter, every face then gives the same answers."""

import json
import random
from datetime import date

import pytest
from actby import agent
from actby.app.mcp import papers as mcp
from icalendar import Calendar

TODAY = date(2025, 9, 1)
PAPERS = [
    "Dear Ms Cole, Your employment ended on 11 July 2025.",
    "Payroll records show that your employment ended on 4 July 2025.",
    "On 2 June 2025 we gave you four weeks' notice of dismissal.",
    "Date of receipt by Acas of the EC notification: 4 August 2025\n"
    "Date of issue by Acas of this certificate: 18 August 2025",
]
MESSAGES = [
    "I was sacked on 20 June 2025.",
    "Actually I was dismissed on 27 June 2025.",
    "I was not paid my final wages on 31 July 2025.",
    "I contacted Acas on 28 July 2025.",
    "What about discrimination?",
]
DAYS = ["2025-06-13", "2025-07-11", "2025-07-18"]
RULES = ["wages", "discrimination"]
STEPS = ["add", "tell", "correct", "undo", "raise", "drop", "remove", "rename"]
FACES = ["command", "chat", "http", "python"]


def gist(answers):
    dumped = [each if isinstance(each, dict) else each.model_dump(mode="json") for each in answers]
    return [(each["rule"], each["act_by"], each["status"]) for each in dumped]


class Player:
    """Takes each step through a random face, and reads the matter through all of them."""

    def __init__(self, seed, folder, actby, chat, api):
        self.random, self.folder = random.Random(seed), folder
        self.actby, self.chat, self.api = actby, chat, api
        self.matter = agent.open_matter("Cole", create=True)
        self.id, self.url = self.matter.id, f"/api/matters/{self.matter.id}"
        self.played, self.uids = [], {}
        # One paper always stays, so that there is always a deadline.
        self.matter.add(self.paper(PAPERS[0], "first.txt"))

    def paper(self, text, name):
        (self.folder / name).write_text(text)
        return self.folder / name

    def play(self, step):
        self.played.append([step])
        getattr(self, f"_{step}")()

    def through(self, what, **faces):
        face = self.random.choice([face for face in FACES if face in faces])
        self.played[-1] += [face, what]
        faces[face]()

    def http(self, method, path="", **request):
        response = self.api.request(method, self.url + path, **request)
        assert response.status_code == 200, (response.text, self.played)
        last = json.loads(response.content.splitlines()[-1])
        assert not last.get("error"), (last, self.played)
        return last

    def say(self, line):
        (outcome,) = self.chat(line, matter=self.id)
        assert "error" not in outcome, (outcome, self.played)
        return outcome

    def _add(self):
        text = self.random.choice(PAPERS[1:])
        path = self.paper(text, f"paper-{PAPERS.index(text)}.txt")
        self.through(
            text,
            command=lambda: self.actby("matter", "add", self.id, path),
            chat=lambda: self.say(f"/add {path}"),
            http=lambda: self.http("POST", "/files", files=[("files", (path.name, text.encode()))]),
            python=lambda: self.matter.add(path),
        )

    def _tell(self):
        text = self.random.choice(MESSAGES)
        self.through(
            text,
            chat=lambda: self.say(text),
            http=lambda: self.http("POST", "/messages", json={"text": text}),
            python=lambda: self.matter.tell(text),
        )

    def _correct(self):
        day = self.random.choice(DAYS)
        change = {"date": day, "rule": "unfair-dismissal"}
        self.through(
            day,
            command=lambda: self.actby("correct", self.id, "anchor", day, "--rule", change["rule"]),
            chat=lambda: self.say(f"Actually I was dismissed on {day}."),
            http=lambda: self.http("POST", "/corrections", json={"kind": "anchor", **change}),
            python=lambda: self.matter.correct("anchor", **change),
        )
        # The Acas dates may still conflict, and then each reading starts from that day.
        answer = self.main()["unfair-dismissal"]
        assert {str(each.anchor) for each in answer.alternatives or [answer]} == {day}, self.played

    def _undo(self):
        log = self.actby("matter", "show", self.id)["log"]
        if standing := [each["number"] for each in log if each["correction"] and not each["undone_by"]]:
            number = self.random.choice(standing)
            self.through(
                number,
                command=lambda: self.actby("correct", self.id, "undo", number),
                chat=lambda: self.say("undo that"),
                http=lambda: self.http("POST", f"/corrections/{number}/undo"),
                python=lambda: self.matter.undo(number),
            )

    def _raise(self):
        rule = self.random.choice(RULES)
        self._claim("raise", rule, f"What about {rule}?")
        assert rule in self.main(), self.played

    def _drop(self):
        if raised := [rule for rule in RULES if rule in self.main()]:
            rule = self.random.choice(raised)
            self._claim("drop", rule, f"Drop the {rule} claim")
            assert rule not in self.main(), self.played

    def _claim(self, kind, rule, words):
        self.through(
            rule,
            command=lambda: self.actby("correct", self.id, kind, rule),
            chat=lambda: self.say(words),
            http=lambda: self.http("POST", "/corrections", json={"kind": kind, "rule": rule}),
            python=lambda: self.matter.correct(kind, rule=rule),
        )

    def _remove(self):
        if names := [each.name for each in self.matter.files() if each.name != "first.txt"]:
            name = self.random.choice(names)
            self.through(
                name,
                command=lambda: self.actby("matter", "remove", self.id, name),
                http=lambda: self.http("DELETE", "/files", params={"name": name}),
                python=lambda: self.matter.remove(name),
            )
            assert name not in [each.name for each in self.matter.files()], self.played

    def _rename(self):
        name = f"Cole {len(self.played)}"
        self.through(
            name,
            command=lambda: self.actby("matter", "rename", self.id, name),
            http=lambda: self.http("PATCH", json={"name": name}),
            python=lambda: self.matter.rename(name),
        )
        assert self.matter.name == name

    def main(self):
        return {each.rule: each for each in self.matter.review().answers if not each.secondary}

    def check(self):
        name, reviewed = self.matter.name, self.matter.review().answers
        expected = gist(reviewed)
        whole = {
            "review": self.actby("review", "--matter", name, codes=(0, 3))["answers"],
            "matter show": self.actby("matter", "show", name)["answers"],
            "chat": self.say("What is my deadline?")["answers"],
            "http": self.http("GET")["answers"],
            "mcp": mcp.review_matter(name).answers,
        }
        assert {face: gist(each) for face, each in whole.items()} == dict.fromkeys(whole, expected), (
            self.played
        )
        leading = {
            "matter list": self.actby("matter", "list")["matters"][0]["answer"],
            "http list": self.api.get("/api/matters").json()["matters"][0]["answer"],
            "python list": agent.list_matters()[0].answer,
        }
        assert {face: gist([each])[0] for face, each in leading.items()} == dict.fromkeys(
            leading, expected[0]
        ), self.played
        assert mcp.list_matters().matters[0].headline == whole["http"][0]["headline"], self.played
        self.check_calendars(reviewed)

    def check_calendars(self, answers):
        out = self.folder / "out.ics"
        self.actby("export", "--matter", self.id, "--out", out, "--force")
        served = self.api.get(f"{self.url}/exports/ics").content
        first, *others = [
            [(str(event["uid"]), event["dtstart"].dt) for event in Calendar.from_ical(data).walk("VEVENT")]
            for data in (out.read_bytes(), served, self.matter.export("ics"))
        ]
        assert others == [first, first], self.played
        assert {day for _, day in first} <= {each.act_by for each in answers}, self.played
        main = [each for each in answers if each.act_by and not each.secondary]
        for answer, (uid, day) in zip(main, first[: len(main)], strict=True):
            assert (uid, day) == (self.uids.setdefault(answer.rule, uid), answer.act_by), self.played
        assert len(set(self.uids.values())) == len(self.uids)


@pytest.mark.parametrize("seed", range(4))
def test_every_face_agrees_after_any_changes(seed, tmp_path, monkeypatch, actby, chat, api):
    monkeypatch.setenv("ACTBY_TODAY", TODAY.isoformat())
    player = Player(seed, tmp_path, actby, chat, api)
    steps = [*STEPS, "add", "tell", "tell", "raise"]
    player.random.shuffle(steps)
    for number, step in enumerate(steps, 1):
        player.play(step)
        if number % 2 == 0:
            player.check()
