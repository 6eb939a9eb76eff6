"""Reading a document with a model: the model quotes, and code locates, derives and checks."""
