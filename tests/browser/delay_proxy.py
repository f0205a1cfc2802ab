"""A slow connection: a local proxy that holds back every byte to and from our own server."""

import asyncio
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


async def _forward(reader, writer, seconds):
    """Delay each chunk from its own arrival, so that the delay does not limit the bandwidth."""
    loop, chunks = asyncio.get_running_loop(), asyncio.Queue()

    async def receive():
        with suppress(OSError):
            while chunk := await reader.read(1 << 16):
                chunks.put_nowait((loop.time() + seconds, chunk))
        chunks.put_nowait((loop.time() + seconds, b""))

    receiving = asyncio.create_task(receive())
    with suppress(OSError):
        while True:
            due, chunk = await chunks.get()
            await asyncio.sleep(due - loop.time())
            if not chunk:
                break
            writer.write(chunk)
            await writer.drain()
    receiving.cancel()
    writer.close()


@contextmanager
def delay_proxy(address, seconds):
    """Give an address that reaches the local server with this delay in each direction."""
    port, started, running = urlsplit(address).port, threading.Event(), {}

    async def connect(reader, writer):
        with suppress(OSError, asyncio.CancelledError):
            far_reader, far_writer = await asyncio.open_connection("localhost", port)
            await asyncio.gather(
                _forward(reader, far_writer, seconds), _forward(far_reader, writer, seconds)
            )
        writer.close()

    async def serve():
        server, stop = await asyncio.start_server(connect, "127.0.0.1", 0), asyncio.Event()
        running.update(server=server, stop=stop, loop=asyncio.get_running_loop())
        started.set()
        await stop.wait()
        server.close()

    thread = threading.Thread(target=lambda: asyncio.run(serve()), daemon=True)
    thread.start()
    started.wait()
    try:
        yield f"http://localhost:{running['server'].sockets[0].getsockname()[1]}"
    finally:
        running["loop"].call_soon_threadsafe(running["stop"].set)
        thread.join(10)
