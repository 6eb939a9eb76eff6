import gc
import os
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest
from actby.tools import hub
from actby.tools.documents.document import Document
from actby.tools.search import embedding, vectors
from actby.tools.search.index import PaperIndex
from hypothesis import given
from hypothesis import strategies as st

LETTER = Document(
    "dismissal.txt",
    "Dear Ms Okafor,\n\nThis letter confirms what was said at the meeting. I say again that I am sorry.\n\n"
    "Your employment ends on 11 July 2025 because of gross misconduct.\n\n"
    "You may appeal within 5 working days. Write to Mr. Hale with your reasons.\n\n"
    "Please hand back your laptop and door pass.\n\nYour final salary will be paid on 31 July 2025.",
)
CONTRACT = Document(
    "terms.txt",
    "CONTRACT OF EMPLOYMENT\n\nYou are employed as a driver.\n\n7. Appeals\n\nAn appeal against a warning is "
    "heard by a director, whose decision on the appeal is final.\n\nYou have 28 days of annual leave a year.",
)
PAPERS = [LETTER, CONTRACT]


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("What does the letter say about the appeal?", "5 working days"),
        ("what does my contract say about appealing", "heard by a director"),
        ("appeals in terms.txt", "heard by a director"),
        ("is there anything in the papers about laptops?", "door pass"),
        ("my wages", "final salary"),
        ("what does the contract say?", "driver"),
    ],
)
def test_keywords_find_the_passage(question, words):
    index = PaperIndex(PAPERS)
    assert words in index.search(question)[0].quote
    assert index.notice in (None, "Searched by keyword alone, because ACTBY_EMBEDDINGS is off.")


@pytest.mark.parametrize("question", ["what does the letter say about pensions?", "", "???", "what is it"])
def test_nothing_relevant_gives_nothing(question):
    assert PaperIndex(PAPERS).search(question) == []


@given(st.text(alphabet="ab .\n\r\fA1?“", max_size=1500), st.text(max_size=30))
def test_offsets_slice_to_the_quote(text, question):
    text += " appeal"
    found = PaperIndex([Document("a.txt", text)]).search(f"appeal {question}", limit=2)
    assert 1 <= len(found) <= 2
    assert all(text[each.start : each.end] == each.quote == each.quote.strip() for each in found)


def test_nothing_heavy_loads_before_a_search():
    code = "import sys, actby.tools.search.index; assert not {'chromadb', 'onnxruntime'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("hangs", [False, True])
def test_a_failed_download_leaves_keywords(monkeypatch, tmp_path, hangs):
    released = threading.Event()

    def download(*_, **__):
        if hangs:
            released.wait()
        raise OSError("offline")

    monkeypatch.delenv("ACTBY_EMBEDDINGS")
    monkeypatch.setenv("HF_HUB_CACHE", str(tmp_path))
    monkeypatch.setitem(sys.modules, "huggingface_hub", SimpleNamespace(hf_hub_download=download))
    monkeypatch.setattr(embedding, "_model", embedding._model.__wrapped__)
    monkeypatch.setattr(hub, "_FIRST_REPLY_SECONDS", 0.05)
    index = PaperIndex(PAPERS)
    assert "laptop" in index.search("laptop")[0].quote
    assert "could not be downloaded" in index.notice
    released.set()


@pytest.fixture
def with_model(monkeypatch):
    monkeypatch.delenv("ACTBY_EMBEDDINGS")
    try:
        embedding.embed(["ready"])
    except embedding.EmbeddingsUnavailableError as error:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(str(error))


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("returning the computer", "laptop"),
        ("how much vacation do I get?", "annual leave"),
        ("What does the letter say about the appeal?", "5 working days"),
    ],
)
def test_meaning_finds_other_words(with_model, question, words):
    index = PaperIndex(PAPERS)
    assert words in index.search(question)[0].quote
    assert index.notice is None
    assert index.search("what does the letter say about volcanoes?") == []


def test_the_collection_goes_with_its_index_and_leaves_no_file(with_model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    gc.collect()
    before = vectors._client().count_collections()
    index = PaperIndex(PAPERS)
    index.search("appeal")
    assert vectors._client().count_collections() == before + 1
    del index
    gc.collect()
    assert vectors._client().count_collections() == before
    assert not list(tmp_path.iterdir())
