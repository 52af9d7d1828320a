"""Scores rescaf's results against the truth. The judges share no code with rescaf."""
