"""Drives the system's Firefox and WebKitGTK, which Playwright cannot. Neither can reach any network."""

import json
import os
import shutil
import socket
import subprocess
import time
import urllib.request
from contextlib import ExitStack, contextmanager, suppress

_PATIENCE_SECONDS = 120


def wait_for(attempt):
    """Returns the first true result of `attempt`."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError):
            if result := attempt():
                return result
        time.sleep(0.2)
    raise AssertionError("The browser never got there.")


@contextmanager
def _running(command, **options):
    assert shutil.which(command[0]), f"Install {command[0]}."
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, start_new_session=True, **quiet | options) as process:
        try:
            yield process
        finally:
            os.killpg(process.pid, 9)


def _closed_port():
    """A socket that holds a port and refuses every connection. As a proxy, it keeps a browser offline."""
    held = socket.socket()
    held.bind(("127.0.0.1", 0))
    return held


@contextmanager
def firefox(folder):
    """Gives a function that sends a WebDriver command over Marionette, Firefox's own protocol."""
    with ExitStack() as stack:
        port = stack.enter_context(_closed_port()).getsockname()[1]
        settings = {"marionette.port": 0, "network.proxy.type": 1, "network.proxy.failover_direct": False}
        settings |= {"network.dns.disabled": True, "network.proxy.allow_bypass": False}
        for scheme in ("http", "ssl"):
            settings |= {f"network.proxy.{scheme}": "127.0.0.1", f"network.proxy.{scheme}_port": port}
        lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in settings.items())
        (folder / "user.js").write_text("".join(lines))
        command = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", folder]
        stack.enter_context(_running(command, env=os.environ | {"HOME": str(folder)}))
        port = int(wait_for((folder / "MarionetteActivePort").read_text))
        connection = stack.enter_context(socket.create_connection(("127.0.0.1", port), _PATIENCE_SECONDS))
        stream = stack.enter_context(connection.makefile("rb"))

        def receive():
            return json.loads(stream.read(int(b"".join(iter(lambda: stream.read(1) or b":", b":")))))

        def send(name, **values):
            message = json.dumps([0, 1, f"WebDriver:{name}", values]).encode()
            connection.sendall(b"%d:%s" % (len(message), message))
            *_, error, result = receive()
            assert not error, error
            return result.get("value")

        receive()
        send("NewSession")
        yield send


@contextmanager
def webkit(folder):
    """Gives a function that sends a WebDriver command to WebKitGTK, on a screen of its own."""
    paths = {"Navigate": "url", "ExecuteScript": "execute/sync", "PerformActions": "actions"}
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with ExitStack() as stack:
        screen = stack.enter_context(
            _running(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"], stdout=subprocess.PIPE)
        )
        environment = os.environ | {"DISPLAY": f":{int(screen.stdout.readline())}", "HOME": str(folder)}
        proxy = f"127.0.0.1:{stack.enter_context(_closed_port()).getsockname()[1]}"
        with _closed_port() as free:
            port = free.getsockname()[1]
        stack.enter_context(_running(["WebKitWebDriver", f"--port={port}"], env=environment))

        def post(path, **values):
            request = urllib.request.Request(f"http://127.0.0.1:{port}/{path}", json.dumps(values).encode())
            with direct.open(request, timeout=_PATIENCE_SECONDS) as response:
                return json.load(response)["value"]

        wait_for(lambda: socket.create_connection(("127.0.0.1", port))).close()
        offline = {"proxy": {"proxyType": "manual", "httpProxy": proxy, "sslProxy": proxy}}
        session = post("session", capabilities={"alwaysMatch": offline})["sessionId"]
        yield lambda name, **values: post(f"session/{session}/{paths[name]}", **values)
