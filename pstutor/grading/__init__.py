"""Checking answers, making sheets, and grading a class."""
