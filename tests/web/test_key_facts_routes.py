"""Confirming and changing the key facts over HTTP."""

STORY = "I was sacked on 3 November 2026. I submitted my ET1 to the tribunal on 10 December 2026."


def check(api, view, **changes):
    answer = view["answers"][0]
    shown = {fact["event"]: fact["value"] for fact in answer["key_facts"]}
    body = {"rule": answer["rule"], "shown": shown, "changes": changes}
    return api.post(f"/api/matters/{view['matter']['id']}/key-facts", json=body)


def test_facts_are_entered_removed_and_confirmed_in_one_step(api):
    view = api.say(STORY)["view"]
    after = check(api, view, day_a="10/11/2026", day_b="1 Dec 2026", presented="", place="Leeds").json()
    answer = after["answers"][0]
    # 2 May 2027, and 21 days for Acas.
    assert (answer["deadline"], answer["presented"], answer["tone"]) == ("2027-05-23", None, "good")
    assert [fact["source"] for fact in answer["key_facts"]] == [
        "quoted",
        "given",
        "given",
        "missing",
        "given",
    ]
    assert check(api, after, day_b="").json()["answers"][0]["paused"]


def test_facts_that_changed_unseen_are_not_confirmed(api):
    view = api.say("I was sacked on 3 November 2026.")["view"]
    api.say("I contacted Acas on 10 November 2026.", view["matter"]["id"])
    assert "have changed" in check(api, view).text


def test_a_bad_entry_saves_nothing(api):
    view = api.say(STORY)["view"]
    for bad in ({"place": "Narnia"}, {"anchor": ""}, {"day_b": "soon"}):
        assert check(api, view, day_a="10/11/2026", **bad).is_client_error
    path = f"/api/matters/{view['matter']['id']}"
    assert api.get(path).json()["corrections"] == []
    assert api.post(f"{path}/corrections", json={"kind": "confirm"}).json()["answers"][0]["confirmed"]
