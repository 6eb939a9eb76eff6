"""The client for an OpenAI-compatible chat endpoint: its settings, its failures and a health check."""
