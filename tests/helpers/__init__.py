"""Runs rescaf for the tests and benchmarks, and reads and writes its files."""
