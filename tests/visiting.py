"""Opening a link without a browser."""

from dataclasses import replace

from solver.graphs.samples import load_sample
from solver.search.run import run_search
from solver.ui.lab import FIRST_PARAMETERS, Lab
from solver.ui.share.links import unpack
from solver.ui.share.visits import follow


def new_lab():
    return Lab(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))


def visit(link):
    lab = new_lab()
    follow(lab, unpack(link.strip().rpartition("run=")[2]))
    assert lab.job.wait(120)
    lab.collect_search()
    return lab
