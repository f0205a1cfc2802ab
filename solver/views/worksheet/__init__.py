"""A trap as an exam question on one printed page, and its answer key on another."""

from solver.views.worksheet.page import worksheet_html

__all__ = ["worksheet_html"]
