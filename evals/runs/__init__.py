"""Running a system over an experiment's items, and archiving the results so that they can be scored again.

To add an experiment, define an `Experiment`, put it in evals/registry.py, and call `measure` in its command.
A system that calls a model sets `uses_model` and calls it through `recording`, which archives each raw reply.
A scorer may use nothing but the run, so whatever else it needs goes in the run's `context`.
"""
