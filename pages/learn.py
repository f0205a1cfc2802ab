"""Learn: from cliques to SCC and BMS, in short parts with something to try in each."""

from solver.errors import InputError
from solver.ui import text
from solver.ui.entrance import enter_through_app
from solver.ui.frame import compile_in_background
from solver.ui.learn.page import show_lesson

enter_through_app()

try:
    show_lesson()
except InputError as error:
    text.problem(str(error))

compile_in_background()
