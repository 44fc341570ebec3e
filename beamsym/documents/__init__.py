"""Whole documents: a problem's statement, chapters, errata and answer keys."""
