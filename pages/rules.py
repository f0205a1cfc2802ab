"""Rules: invent a rule, watch it beside SCC, and race it."""

from solver.ui.page_setup import compile_in_background, ensure_app_has_run

ensure_app_has_run()

from solver.ui.rules.page import show_rules
from solver.ui.session import current_session

show_rules(current_session())
compile_in_background()
