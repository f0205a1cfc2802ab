"""Opening a link without a browser."""

from dataclasses import replace

from solver.formats.samples import load_sample
from solver.search.run import run_search
from solver.ui.session import FIRST_PARAMETERS, Session
from solver.ui.share.links import unpack
from solver.ui.share.session_links import follow


def new_session():
    return Session(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))


def visit(link):
    session = new_session()
    follow(session, unpack(link.strip().rpartition("run=")[2]))
    assert session.job.wait(120)
    session.collect_job()
    return session
