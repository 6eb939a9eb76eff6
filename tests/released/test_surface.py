"""Every released name is still there, and nothing optional has become required. Additions pass."""

import asyncio
import shlex
from enum import EnumType
from inspect import isclass
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest
import typer
from actby import agent, tools
from actby.app.cli import build_app
from pydantic import BaseModel, TypeAdapter
from released.shapes import losses, merged, of_schema, of_signature, of_value, unpacked

HERE = Path(__file__).parent
RELEASED = unpacked((HERE / "surface.json").read_text("utf-8"))
LETTER = HERE / "saved" / "papers" / "ada" / "letter.txt"

# Each command that takes --json, and runs that between them show its fields. A run that starts with
# "first" only prepares for the next.
SAMPLES = {
    "ask": [
        "ask 'What does the letter say about the appeal?' papers/ada",
        "ask 'What if I was dismissed on 1 October 2026?' --matter Bo",
    ],
    "serve": ["serve --no-open --port 0"],
    "review": ["review papers/ada damaged.pdf", "review --matter Ada"],
    "batch": ["batch papers/cy --out out.jsonl --workers 1"],
    "deadline": [
        "deadline --rule unfair-dismissal --anchor 2025-07-11 "
        "--day-a 2025-09-01 --day-b 2025-10-01 --presented 2025-11-10"
    ],
    "timeline": ["timeline papers/ada damaged.pdf", "timeline --matter Ada"],
    "whatif": ["whatif papers/ada/letter.txt --move dismissal=+3d", "whatif --matter Ada"],
    "between": ["between grievance dismissal papers/ada"],
    "unread": ["unread impossible-date.txt damaged.pdf"],
    "export": ["export papers/ada --out out.ics"],
    "verify": ["verify case.json papers/ada", "verify case.json papers/cy damaged.pdf"],
    "extract": ["extract papers/ada/letter.txt"],
    "check": ["check claims.json"],
    "doctor": ["doctor"],
    "matter new": ["matter new Di papers/ada damaged.pdf"],
    "matter add": ["matter add Empty papers/ada damaged.pdf"],
    "matter list": ["matter list"],
    "matter show": ["matter show Ada", "matter show Cy"],
    "matter remove": ["matter remove Ada letter.txt"],
    "matter reread": ["matter reread Ada"],
    "matter rename": ["matter rename Ada Di"],
    "matter delete": ["matter delete Ada --yes"],
    "correct accept": ["correct Eve accept note.txt:f1"],
    "correct reject": ["correct Eve reject note.txt:f1"],
    "correct change": ["correct Eve change note.txt:f1 --date 2026-10-07"],
    "correct merge": ["correct Eve merge note.txt:f1 note.txt:f2"],
    "correct split": ["correct Eve split note.txt:f1"],
    "correct add": ["correct Eve add acas_day_a 2026-11-02"],
    "correct anchor": ["correct Eve anchor note.txt:f1 --rule unfair-dismissal"],
    "correct undo": ["correct Ada undo"],
    "correct log": ["correct Ada log"],
    "casefile write": ["casefile write --matter Ada --out out.json"],
    "casefile schema": ["casefile schema"],
    "conversations list": ["conversations list"],
    "conversations delete": ["conversations delete 0287c7da"],
    "rules list": ["rules list"],
    "rules show": ["rules show unfair-dismissal", "rules show unfair-dismissal --graph"],
    "rules check": ["rules check mooring-appeal"],
    "rules draft": ["rules draft statute.txt"],
    "rules confirm": [
        "first rules draft statute.txt --out levy.toml",
        "rules confirm levy.toml --counting inclusive --in-force-from 2021-01-01",
    ],
    "eval consistency": ["eval consistency --data cases.jsonl --calls together"],
    "eval contradictions": ["eval contradictions --no-embeddings"],
    "eval controlled": ["eval controlled --system naive"],
    "eval counterfactual": [
        "eval counterfactual --data cases.jsonl --system engine --against naive --days 3"
    ],
    "eval extraction": ["eval extraction --data papers/ada --audit-sheet audit.csv"],
    "eval gold": ["eval gold", "eval gold --data cases.jsonl"],
    "eval ordering": ["eval ordering --data order.csv"],
    "eval redact": ["eval redact --data cases.jsonl"],
    "eval rescore": ["eval rescore run"],
    "eval speed": ["eval speed --quick --only engine"],
}
# Objects whose keys are data, not field names.
KEYED_BY_DATA = {"abstentions", "arguments", "dates", "events", "prompts", "service", "topics", "versions"}


def choices(annotation):
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    if isinstance(annotation, EnumType):
        return [each.value for each in annotation]
    return [choice for each in get_args(annotation) for choice in choices(each)]


def commands(command=None, path="actby"):
    command = command or typer.main.get_command(build_app())
    tree, arguments = {"$required": []}, 0
    for each in command.params:
        if each.param_type_name == "argument":
            arguments += 1
            names, traits = [f"argument {arguments}"], ["many"] if each.nargs == -1 else []
        else:
            names = [*each.opts, *each.secondary_opts]
            traits = ["flag" if each.is_flag else "value", *(["many"] if each.multiple else [])]
        traits += [f"={choice}" for choice in choices(each.type_descriptor.annotation)]
        tree |= {name: {"$is": traits} for name in names}
        tree["$required"] += ["|".join(names)] if each.required else []
    found = {path: tree}
    for name, each in getattr(command, "commands", {}).items():
        found |= commands(each, f"{path} {name}")
    return found


def routes():
    from actby.app.web.application import build_application

    root = build_application("token").openapi()

    def content(part, given=False):
        kinds = part.get("content", {}).items()
        return {kind: of_schema(each.get("schema", {}), root, given=given) for kind, each in kinds}

    def route(operation):
        tree = {"$required": []}
        for each in operation.get("parameters", ()):
            tree[name := f"{each['in']} {each['name']}"] = of_schema(each["schema"], root, given=True)
            tree["$required"] += [name] if each.get("required") else []
        if body := operation.get("requestBody"):
            tree["body"] = content(body, given=True)
            tree["$required"] += ["body"] if body.get("required") else []
        return tree | {status: content(each) for status, each in operation["responses"].items()}

    return {
        f"{method.upper()} {path}": route(operation)
        for path, methods in root["paths"].items()
        for method, operation in methods.items()
    }


def mcp_tools():
    from actby.app.mcp.server import serve
    from mcp.server.mcpserver import MCPServer

    servers = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(MCPServer, "run", lambda server, *_, **__: servers.append(server))
        serve([LETTER.parent])
    return {
        each.name: {
            "parameters": of_schema(each.input_schema, given=True),
            "result": of_schema(each.output_schema),
        }
        for each in asyncio.run(servers[0].list_tools())
    }


def langchain_tools():
    return {
        case: {each.name: of_schema(each.tool_call_schema.model_json_schema(), given=True) for each in made}
        for case, made in (("no papers", agent.make_tools()), ("papers", agent.make_tools([LETTER])))
    }


def exports():
    def fields(kind):
        return of_schema(TypeAdapter(kind).json_schema(mode="serialization"))

    def export(thing):
        if not isclass(thing):
            return of_signature(thing)
        if not issubclass(thing, BaseModel):
            return {"$is": [each.__name__ for each in thing.__mro__ if each.__module__ == "builtins"]}
        members = {name for name in dir(thing) if not name.startswith("_")} - set(dir(BaseModel))
        methods = {name for name in members if callable(getattr(thing, name))}
        return {
            "fields": fields(thing),
            "members": {
                name: of_signature(getattr(thing, name)) if name in methods else {} for name in members
            },
            "$required": [name for name, field in thing.model_fields.items() if field.is_required()],
        }

    found = {
        f"{package.__name__}.{name}": export(getattr(package, name))
        for package in (tools, agent)
        for name in package.__all__
    }
    # Their classes are not exported, but callers read their fields.
    results = {
        "check_claims": tools.check_claims(tools.Claims()),
        "get_pack": tools.get_pack("unfair-dismissal"),
        "load_paths": tools.load_paths([LETTER]),
    }
    return found | {f"actby.tools.{name}()": fields(type(each)) for name, each in results.items()}


def graph():
    builder = agent.build_graph().builder
    required = sorted(getattr(builder.input_schema, "__required_keys__", ()))
    return {
        "input": {key: {} for key in builder.schemas[builder.input_schema]} | {"$required": required},
        "output": {key: {} for key in builder.schemas[builder.output_schema]},
    }


FACES = {each.__name__: each for each in (commands, routes, mcp_tools, langchain_tools, exports, graph)}


@pytest.fixture
def printed(actby, request, monkeypatch):
    def sample(command):
        if command == "serve":
            monkeypatch.setattr("uvicorn.Server.run", lambda *_, **__: None)
        if command == "doctor":
            request.getfixturevalue("model_server")
        if command == "casefile schema":
            return of_schema(actby(*shlex.split(*SAMPLES[command])), given=True)
        trees = []
        for line in SAMPLES[command]:
            # A check that fails exits with 1, and still prints its result.
            result = actby(*shlex.split(line.removeprefix("first ")), codes=(0, 1))
            trees += [] if line.startswith("first ") else [of_value(result, KEYED_BY_DATA)]
        return merged(*trees)

    return sample


@pytest.mark.parametrize("face", FACES)
def test_a_face_keeps_what_was_released(face):
    assert not list(losses(RELEASED[face], FACES[face](), face))


@pytest.mark.parametrize("command", RELEASED["json"])
def test_a_command_prints_the_released_fields(command, printed):
    assert not list(losses(RELEASED["json"][command], printed(command), command))


def test_every_released_json_command_is_sampled():
    takers = {name.removeprefix("actby ") for name, tree in RELEASED["commands"].items() if "--json" in tree}
    assert takers == set(RELEASED["json"])


@pytest.mark.parametrize(
    ("released", "now", "breaks"),
    [
        (of_value({"a": [{"b": 1}]}), of_value({"a": [{"b": 2, "c": 3}], "d": 4}), False),
        (of_value({"a": [{"b": 1}]}), of_value({"a": []}), False),
        (of_value({"a": {"b": 1}}), of_value({"a": None}), False),
        (of_value({"a": None}), of_value({}), True),
        (of_value({"a": [{"b": 1}]}), of_value({"a": [None, {"c": 1}]}), True),
        (of_value({"a": 1}), of_value({"a": "1"}), True),
        ({"$is": ["string", "=a"]}, {"$is": ["string"]}, False),
        ({"$is": ["string", "=a", "=b"]}, {"$is": ["string", "=a"]}, True),
        (of_signature(lambda a, b=1: 0), of_signature(lambda a=1, b=1, c=1, *, d=1: 0), False),
        (of_signature(lambda a, b=1: 0), of_signature(lambda a, b: 0), True),
        (of_signature(lambda a, b=1: 0), of_signature(lambda a, c=1, b=1: 0), True),
        (of_signature(lambda a: 0), of_signature(lambda a, *, b: 0), True),
    ],
)
def test_only_a_loss_is_a_break(released, now, breaks):
    assert bool(list(losses(released, now))) == breaks
