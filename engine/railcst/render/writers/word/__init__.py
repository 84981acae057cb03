"""Writes a document as a Word file, with python-docx."""

from railcst.render.writers.word.paper import Letterhead
from railcst.render.writers.word.writer import word_bytes

__all__ = ["Letterhead", "word_bytes"]
