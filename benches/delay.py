"""A relay on loopback that holds everything back in each direction: delay.py PORT UPSTREAM MILLISECONDS."""

import asyncio
import contextlib
import sys


async def carry(source: asyncio.StreamReader, sink: asyncio.StreamWriter, seconds: float) -> None:
    loop = asyncio.get_running_loop()
    pieces: asyncio.Queue[tuple[float, bytes]] = asyncio.Queue()

    async def deliver() -> None:
        while True:
            due, piece = await pieces.get()
            await asyncio.sleep(due - loop.time())
            if not piece:
                return sink.close()
            sink.write(piece)

    delivery = asyncio.create_task(deliver())
    with contextlib.suppress(OSError):
        while piece := await source.read(1 << 16):
            pieces.put_nowait((loop.time() + seconds, piece))
    pieces.put_nowait((loop.time() + seconds, b""))
    await delivery


async def main(port: int, upstream: int, milliseconds: int) -> None:
    async def relay(near_reader: asyncio.StreamReader, near_writer: asyncio.StreamWriter) -> None:
        far_reader, far_writer = await asyncio.open_connection("127.0.0.1", upstream)
        await asyncio.gather(carry(near_reader, far_writer, milliseconds / 1000), carry(far_reader, near_writer, milliseconds / 1000))

    await (await asyncio.start_server(relay, "127.0.0.1", port)).serve_forever()


if __name__ == "__main__":
    asyncio.run(main(*map(int, sys.argv[1:])))
