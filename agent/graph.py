"""The state machine behind every face."""

from functools import cache

from langgraph.checkpoint.base import BaseCheckpointSaver
from langgraph.graph import START, StateGraph
from langgraph.graph.state import CompiledStateGraph

from .llm.privacy import silence_tracing
from .nodes import deadlines, intake, replying, stored
from .state import Kept, Request, State

# Far above any turn: the cap on model calls is what ends a model that loops.
RECURSION_LIMIT = 500

Compiled = CompiledStateGraph[State, None, Request, Kept]


def build_graph(checkpointer: BaseCheckpointSaver | None = None) -> Compiled:
    """Actby as a LangGraph graph. With a checkpointer, a thread is a conversation."""
    silence_tracing()
    graph = StateGraph(State, input_schema=Request, output_schema=Kept)
    graph.add_sequence([intake.load, intake.read, intake.understand, ("bind", deadlines.bind_claims)])
    graph.add_sequence([deadlines.abstain, deadlines.compute, deadlines.check])
    graph.add_sequence([replying.template, replying.finish, stored.keep])
    for node in (replying.converse, replying.use_tools, replying.guard, replying.ask_which):
        graph.add_node(node)
    graph.add_edge(START, "load")
    graph.add_conditional_edges("bind", deadlines.gate)
    graph.add_conditional_edges("check", replying.who_replies)
    graph.add_conditional_edges("converse", replying.after_model)
    graph.add_conditional_edges("use_tools", replying.after_tools)
    graph.add_conditional_edges("guard", replying.after_guard)
    graph.add_conditional_edges("keep", replying.after_turn)
    graph.add_edge("ask_which", "load")
    return graph.compile(checkpointer, name="actby").with_config(recursion_limit=RECURSION_LIMIT)


@cache
def compiled_graph() -> Compiled:
    """The graph for single questions and reviews, which store nothing."""
    return build_graph()
