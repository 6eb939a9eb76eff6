"""Stored matters: their files, graphs and corrections, in SQLite under ACTBY_HOME."""
