"""The state machine behind every face. From `bind` to `check`, it runs the steps of `analyse`."""

from functools import cache

from langgraph.checkpoint.base import BaseCheckpointSaver
from langgraph.graph import START, StateGraph
from langgraph.graph.state import CompiledStateGraph

from .llm.privacy import silence_tracing
from .nodes.deadlines import abstain, bind, check, compute, gate, suppose
from .nodes.finishing import after_turn, ask_which, finish, keep
from .nodes.guiding import guide
from .nodes.intake import load, read
from .nodes.replying import (
    after_guard,
    after_model,
    converse,
    guard,
    template,
    use_tools,
    who_replies,
)
from .nodes.understanding import understand, update_case
from .state import InputState, OutputState, State

# Far above any turn: the cap on model calls is what ends a model that loops.
RECURSION_LIMIT = 500

Compiled = CompiledStateGraph[State, None, InputState, OutputState]


def build_graph(checkpointer: BaseCheckpointSaver | None = None) -> Compiled:
    """Actby as a LangGraph graph. With a checkpointer, a thread is a conversation."""
    silence_tracing()
    graph = StateGraph(State, input_schema=InputState, output_schema=OutputState)

    # Take the papers and the user's message into the case.
    graph.add_edge(START, "load")
    graph.add_sequence([load, read, understand, update_case, bind])

    # The gate sends each claim one way: a settled one is computed, and any other is an abstention.
    graph.add_conditional_edges("bind", gate, ["compute", "abstain"])
    graph.add_node(compute).add_edge("compute", "check")
    graph.add_node(abstain).add_edge("abstain", "check")
    graph.add_sequence([check, guide, suppose])

    # A template words the reply, or else a model does, with tools and under a guard.
    graph.add_conditional_edges("suppose", who_replies)
    graph.add_node(converse).add_conditional_edges("converse", after_model)
    graph.add_node(use_tools).add_edge("use_tools", "converse")
    graph.add_node(guard).add_conditional_edges("guard", after_guard)
    graph.add_sequence([template, finish, keep])

    # At a conflict, a conversation waits for the user's answer, which is its next message.
    graph.add_conditional_edges("keep", after_turn)
    graph.add_node(ask_which).add_edge("ask_which", "load")
    return graph.compile(checkpointer, name="actby").with_config(recursion_limit=RECURSION_LIMIT)


@cache
def compiled_graph() -> Compiled:
    """The graph for single questions and reviews, which store nothing."""
    return build_graph()
