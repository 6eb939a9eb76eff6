"""Conversation with no model: a rule-based planner and templated replies."""
