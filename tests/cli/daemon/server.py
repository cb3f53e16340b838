"""A daemon for the tests: server.py NAME. It is unwell while the file NAME.sick exists."""

import os
import signal
import sys
from http.server import BaseHTTPRequestHandler, HTTPServer

name = sys.argv[1]


def note(event):
    with open("events", "a") as events:
        events.write(f"{event} {name}\n")


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(404 if self.path not in ("/health", "/ready") else 503 if os.path.exists(f"{name}.sick") else 200)
        self.end_headers()

    def log_message(self, *_):
        pass


def end(*_):
    note("stop")
    os._exit(0)


signal.signal(signal.SIGTERM, end)
signal.signal(signal.SIGHUP, lambda *_: note("reload"))
with open("pids", "a") as pids:
    pids.write(f"{os.getpid()}\n")
server = HTTPServer(("127.0.0.1", int(os.environ["PORT"])), Handler)
note("start")
print(f"{name} listens")
server.serve_forever()
