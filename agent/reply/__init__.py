"""The reply to a message: from templates, or from a model whose words are checked."""
