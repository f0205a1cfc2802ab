import asyncio
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from streamlit.runtime.media_file_manager import MediaFileManager
from streamlit.runtime.media_file_storage import MediaFileStorageError
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage

from solver.ui.server import internals


def test_a_replaced_download_is_dropped_after_the_delay_and_a_shown_one_stays(monkeypatch):
    files, loop = MediaFileManager(MemoryMediaFileStorage("/media")), asyncio.new_event_loop()
    server = SimpleNamespace(media_file_mgr=files, stopped=loop.create_future())
    monkeypatch.setattr(internals, "_runtime", lambda: server)
    internals.delay_dropping_downloads(0)
    replaced = files.add_deferred(lambda: "old", "text/plain", "button")
    shown = files.add_deferred(lambda: "new", "text/plain", "button")
    files.remove_orphaned_files()
    assert files.execute_deferred(replaced).startswith("/media")

    with ThreadPoolExecutor() as pool:  # Playwright may be running a loop in this thread
        pool.submit(loop.run_until_complete, asyncio.sleep(0.01)).result()
    loop.close()
    with pytest.raises(MediaFileStorageError, match="not found"):
        files.execute_deferred(replaced)
    assert files.execute_deferred(shown).startswith("/media")
