"""A learning platform on loopback that runs a SCORM 1.2 package with scorm-again, by Moodle's rules."""

import json
import threading
import zipfile
from collections import defaultdict
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

STUDENTS = {"s1": "Müller, Zoë", "s2": "Student, Second"}
_KEPT = ("cmi.suspend_data", "cmi.core.lesson_status", "cmi.core.score.", "cmi.core.exit")
_TYPES = {".html": "text/html", ".js": "application/x-javascript"}
_PLAYER = """<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script src="/scorm12.js"></script>
<body style="margin: 0"><iframe style="display: block; border: 0; width: 100vw; height: 100vh"></iframe>
<script>
const launch = LAUNCH;
const runtime = new Scorm12API({ lmsCommitUrl: launch.commit, dataCommitFormat: "flattened", logLevel: 5 });
runtime.loadFromFlattenedJSON(launch.values);
window.calls = [];
window.refused = [];
window.API = {};
for (const name of ["LMSInitialize", "LMSFinish", "LMSGetValue", "LMSSetValue", "LMSCommit"]) {
  API[name] = (key, value) => {
    const isTooLong = key === "cmi.suspend_data" && value?.length > 4096;
    const isRefused = name === "LMSSetValue" && (isTooLong || refused.includes(key));
    const result = isRefused ? "false" : runtime[name](key, value);
    calls.push({ name, key, value, failed: isRefused || runtime.LMSGetLastError() !== "0" });
    return result;
  };
}
if (launch.broken) delete window.API;
if (launch.sandbox) document.querySelector("iframe").sandbox = launch.sandbox;
document.querySelector("iframe").src = launch.start;
</script>"""


class Platform:
    """Serves the zip at `package`. `records` has what each student's launches committed."""

    def __init__(self, package, runtime):
        with zipfile.ZipFile(package) as archive:
            self._files = {f"/package/{name}": archive.read(name) for name in archive.namelist()}
        manifest = ElementTree.fromstring(self._files["/package/imsmanifest.xml"])
        self._start = f"/package/{manifest.find('.//{*}resource').get('href')}"
        self._files["/scorm12.js"] = runtime.read_bytes()
        self.records = defaultdict(dict)
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), self._handler())
        self.address = f"http://127.0.0.1:{self._server.server_port}/"
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def _player(self, student, sandbox="", broken=""):
        record = self.records[student]
        is_review = record.get("cmi.core.lesson_status") in ("completed", "passed", "failed")
        core = {
            "student_id": student,
            "student_name": STUDENTS[student],
            "entry": "resume" if record.get("cmi.core.exit") == "suspend" else "ab-initio",
            "lesson_mode": "review" if is_review else "normal",
            "credit": "no-credit" if is_review else "credit",
        }
        values = {name: value for name, value in record.items() if name != "cmi.core.exit"}
        values |= {f"cmi.core.{name}": value for name, value in core.items()}
        launch = {"values": values, "start": self._start, "commit": f"/commit/{student}"}
        return _PLAYER.replace("LAUNCH", json.dumps(launch | {"sandbox": sandbox, "broken": broken})).encode()

    def _handler(self):
        platform = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                _, _, path, query, _ = urlsplit(self.path)
                if path == "/":
                    options = {name: values[0] for name, values in parse_qs(query).items()}
                    self._answer(platform._player(**options), "text/html")
                elif path in platform._files:
                    self._answer(platform._files[path], _TYPES.get(Path(path).suffix, "text/plain"))
                else:
                    self.send_error(404)

            def do_POST(self):
                values = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
                kept = {name: value for name, value in values.items() if value and name.startswith(_KEPT)}
                platform.records[Path(self.path).name] |= kept
                self._answer(b'{"result": true, "errorCode": 0}', "application/json")

            def _answer(self, content, kind):
                self.send_response(200)
                self.send_header("Content-Type", kind)
                self.send_header("Content-Length", str(len(content)))
                self.end_headers()
                self.wfile.write(content)

            def log_message(self, *words):
                pass

        return Handler
