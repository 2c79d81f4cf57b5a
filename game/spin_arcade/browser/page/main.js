// Starts the game and gives it frames. Every decision about play is made in Python: see browser/session.py.

import { devices } from "./devices.js";
import { files } from "./files.js";
import { listen } from "./input.js";
import { DownloadError, keepForOffline, load } from "./loading.js";
import { canvas, screen } from "./screen.js";
import { storage } from "./storage.js";
import { Typing } from "./typing.js";

const NAP_MS = 500;
// On a faster screen than 60 Hz, the frames in between are left out.
const SHORTEST_FRAME_MS = 10;
const NO_DOWNLOAD = "Spin Arcade could not be downloaded. Check the connection, and reload the page.";
const NO_START = "This browser could not start Spin Arcade. It needs a recent Chrome, Edge, Firefox or Safari.";
const STOPPED = "Spin Arcade has stopped. Reload the page to go on from what was last saved.";

const queue = [];
let session;
let complete = false; // Input waits until the last of the game's files is in.
let inPython = false;
let requested = false;
let nap;
let lastFrame;

function call(method, ...values) {
  if (!session || inPython) return false;
  inPython = true;
  try {
    return session[method](...values);
  } catch (error) {
    console.error(error);
    session = null;
    showProblem(STOPPED);
  } finally {
    inPython = false;
  }
}

const takeEvents = () => JSON.stringify(complete ? queue.splice(0) : []);

function frame(now) {
  requested = false;
  if (now - lastFrame < SHORTEST_FRAME_MS) return wake();
  const seconds = (now - (lastFrame ?? now)) / 1000;
  lastFrame = now;
  if (call("frame", takeEvents(), seconds, canvas.clientWidth, canvas.clientHeight, devicePixelRatio)) wake();
  else if (session && !requested) nap = setTimeout(wake, NAP_MS);
}

function wake() {
  clearTimeout(nap);
  if (!requested && session) {
    requested = true;
    requestAnimationFrame(frame);
  }
}

function send(event) {
  queue.push(event);
  wake();
}

function act(event) {
  send(event);
  return complete && !inPython && call("act", takeEvents());
}

function followThePage() {
  addEventListener("resize", wake);
  addEventListener("hashchange", () => send({ type: "address", text: location.href }));
  document.addEventListener("visibilitychange", () => {
    lastFrame = undefined;
    act({ type: document.hidden ? "hidden" : "shown" });
  });
  addEventListener("pagehide", () => {
    call("close");
    session = null;
  });
  addEventListener("pageshow", (event) => event.persisted && location.reload());
}

async function start() {
  const { python, build, unpackTheRest } = await load();
  const typing = new Typing(send);
  const page = {
    ...screen,
    ...devices(send),
    ...files(send),
    ...(await storage()),
    address: location.href,
    apple_keys: /Mac|iPhone|iPad/.test(navigator.platform),
    place_caret: (x, y, height) => typing.placeCaret(x, y, height),
    drop_fragment: () => history.replaceState(null, "", location.pathname + location.search),
  };
  session = python.pyimport("spin_arcade.browser.session").Session(page, canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
  // For the browser's console, the tests and the measurement of speed.
  window.spinArcade = { python, session };
  frame(performance.now());
  if (!session) return;
  listen(send, act, typing);
  followThePage();
  document.getElementById("cover").hidden = true;
  typing.takeFocus(false);
  document.documentElement.dataset.ready = "true";
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  await unpackTheRest().catch(() => send({ type: "incomplete" }));
  complete = true;
  document.documentElement.dataset.complete = "true";
  wake();
  keepForOffline(build).catch(console.warn);
}

start().catch((error) => {
  console.error(error);
  showProblem(error instanceof DownloadError ? NO_DOWNLOAD : NO_START);
});
