import os
import re
import select
import signal
import socket
import subprocess
import sys
import time

import pytest
from actby.agent.conversation.session import Conversation

pytest.importorskip("termios", reason="needs a pseudo-terminal")

PATIENCE = 90
ESCAPES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
# The terminal must be the child's own for Ctrl-C to reach it as a signal.
LAUNCH = """import os, signal
os.login_tty(0)
signal.signal(signal.SIGINT, signal.default_int_handler)
from actby.app.cli import main
main()"""


class Terminal:
    def __init__(self, *arguments):
        self.master, slave = os.openpty()
        environment = os.environ | {"TERM": "xterm", "COLUMNS": "96", "PROMPT_TOOLKIT_NO_CPR": "1"}
        command = [sys.executable, "-c", LAUNCH, "chat", *map(str, arguments)]
        self.process = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=environment)
        os.close(slave)

    def type(self, keys):
        os.write(self.master, keys.encode())

    def until(self, words):
        """What appears up to these words, without its colours and wrapping."""
        seen, give_up = b"", time.monotonic() + PATIENCE
        while words.encode() not in seen:
            assert time.monotonic() < give_up, seen
            if select.select([self.master], [], [], 0.2)[0]:
                try:
                    seen += os.read(self.master, 65536)
                except OSError:
                    pytest.fail(f"The chat ended early, showing {seen!r}")
        return " ".join(ESCAPES.sub("", seen.decode(errors="replace")).split())

    def until_prompt(self):
        """The line editor switches bracketed paste on as it starts to listen."""
        return self.until("\x1b[?2004h")


@pytest.fixture
def chat():
    opened = []

    def start(*arguments):
        opened.append(Terminal(*arguments))
        return opened[-1]

    yield start
    for terminal in opened:
        terminal.process.kill()
        terminal.process.wait()
        os.close(terminal.master)


def test_a_chat_killed_at_its_question_resumes_and_answers(chat, disputed):
    first = chat(disputed)
    assert "Not certain" in first.until_prompt()
    first.process.kill()
    assert first.process.wait() == -signal.SIGKILL

    second = chat("--resume", "last")
    screen = second.until_prompt()
    assert Conversation.resume("last").pending in screen
    assert "Your employment ended on 28 September 2026" in screen
    second.type("2\r")
    # Six months less a day from 2 October 2026 is 1 April 2027, and Acas paused time for 28 days.
    assert "Thursday 29 April 2027 is the last day to file" in second.until_prompt()
    second.type("\x04")
    second.until("actby chat --resume")
    assert second.process.wait(PATIENCE) == 0


def test_ctrl_c_abandons_a_model_call_that_never_returns(chat, monkeypatch):
    conversation = Conversation.start()
    conversation.say("I was dismissed on 3 November 2026.")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(PATIENCE)
        monkeypatch.setenv("ACTBY_MODEL", "silent")
        monkeypatch.setenv("ACTBY_TIMEOUT", "3600")
        monkeypatch.setenv("OPENAI_BASE_URL", f"http://127.0.0.1:{server.getsockname()[1]}/v1")
        terminal = chat("--resume", "last", "--reader", "rules")
        assert "Using the model silent" in terminal.until_prompt()
        terminal.type("\x1b[A\r")
        assert "I was dismissed on 3 November" in terminal.until("Asking the model")
        with server.accept()[0]:
            terminal.type("\x03")
            assert "Cancelled" in terminal.until_prompt()
            terminal.type("/quit\r")
            terminal.until("actby chat --resume")
            assert terminal.process.wait(PATIENCE) == 0
    assert Conversation.resume("last").turns == conversation.turns
