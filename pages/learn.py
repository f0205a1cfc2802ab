"""Learn: from cliques to SCC and BMS, in short parts with something to try in each."""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

from solver.errors import InputError
from solver.ui import html_text
from solver.ui.learn.page import show_lesson

try:
    show_lesson()
except InputError as error:
    html_text.problem(str(error))

compile_in_background()
