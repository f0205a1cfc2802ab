"""The progress of an exact search that a section has started."""

from __future__ import annotations

from typing import Any

import streamlit as st

from solver.proof.result import Proof, ProofProgress
from solver.text import COMPILING_NOTE
from solver.ui import html_text
from solver.ui.run.search_controls import REFRESH_SECONDS
from solver.ui.server.jobs import JobOwner
from solver.views.inspect import tables


@st.fragment(run_every=REFRESH_SECONDS)
def follow(owner: JobOwner[Any, ProofProgress, Proof], verb: str, limit: float) -> None:
    """When the job ends, the whole page is drawn again, and collects it."""
    if (job := owner.job) is None or job.wait():
        st.rerun()
    progress = job.progress or ProofProgress()
    doing = f"{verb}: {tables.proof_extent(progress, limit)}"
    html_text.note(job.queue_text or (COMPILING_NOTE if progress.compiling else doing))
    st.progress(progress.fraction)
