"""Seeded simulators of genomes, molecules and drafts. They share no code with rescaf."""
