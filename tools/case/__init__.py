"""A matter in hand: its papers, their facts, the user's corrections, and the tools over them."""
