"""Starts the given `acopla`, fetches its page and all that the page loads, and gets one answer."""

import os
import re
import socket
import subprocess
import sys
import time

import httpx

TRIES, PAUSE = 300, 0.1

with socket.create_server(("127.0.0.1", 0)) as probe:
    port = probe.getsockname()[1]
server = subprocess.Popen([sys.argv[1], "web"], env=os.environ | {"PORT": str(port)}, stdout=subprocess.PIPE)
try:
    server.stdout.readline()  # It prints its address once it listens.
    web = httpx.Client(base_url=f"http://127.0.0.1:{port}", headers={"x-acopla": "1"}, trust_env=False, timeout=60)
    names = re.findall(r'"web/static/(.+?)"', web.get("/").raise_for_status().text)
    assert "main.js" in names
    for name in names:
        text = web.get(f"/web/static/{name}").raise_for_status().text
        names += set(re.findall(r'from "\./(.+?)"', text)) - set(names)
    web.post("/web/messages", json={"id": "1", "text": "/start"}).raise_for_status()
    for _ in range(TRIES):
        if "Motor elétrico" in web.get("/web/messages").text:
            break
        time.sleep(PAUSE)
    else:
        sys.exit("The page got no answer")
finally:
    server.terminate()
    server.wait()
