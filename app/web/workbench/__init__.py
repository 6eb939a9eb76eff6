"""A stored matter as the browser works on it: its papers together with what was said in its chat."""
