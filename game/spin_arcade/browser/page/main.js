// Starts the game and gives it frames. Every decision about play is made in Python: see browser/session.py.

import { devices } from "game/devices.js";
import { files } from "game/files.js";
import { readGamepads } from "game/gamepads.js";
import { listen } from "game/input.js";
import { load } from "game/loading.js";
import { learningPlatform } from "game/scorm.js";
import { canvas, screen } from "game/screen.js";
import { siteFiles } from "game/site-files.js";
import { askToKeepStorage, storage } from "game/storage.js";
import { Typing } from "game/typing.js";

const NAP_MS = 500;
// On a faster screen than 60 Hz, the frames in between are left out.
const SHORTEST_FRAME_MS = 10;
const NO_START = "This browser could not start Spin Arcade. It needs a recent Chrome, Edge, Firefox or Safari.";
const NO_PAGE = "The page could not be made. Check the connection, reload the game, and try again.";
const STOPPED = "Spin Arcade has stopped. Press Retry to go on from what was last saved.";

// Where the game's files come from: the page itself if it holds them, or else the site.
const source = window.embeddedFiles ?? siteFiles;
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
    cover.showProblem(STOPPED);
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
  if (complete) readGamepads(send);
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

// The path of a local file is of no use to anyone else, so the game is told only a web address.
function address() {
  const site = /^https?:$/.test(location.protocol) ? location.href.split("#")[0] : "";
  return site + (location.hash || source.link);
}

// Writes the game as one page, when Python asks. Few visitors need the code for that, so it is fetched then.
function pageMaking(build) {
  let job = {};
  return {
    make_game_page() {
      const mine = (job = { working: true });
      import("game/page-writer.js")
        .then(({ blankPage }) => blankPage(source, build))
        .then((bytes) => (mine.bytes = bytes))
        .catch((error) => (mine.problem = error.forPlayer ?? NO_PAGE))
        .finally(() => {
          mine.working = false;
          wake();
        });
    },
    is_making_game_page: () => !!job.working,
    game_page_problem: () => job.problem ?? "",
    take_game_page() {
      const { bytes } = job;
      job = {};
      return bytes;
    },
  };
}

async function finishLoading(unpackTheRest) {
  try {
    await unpackTheRest();
  } catch (error) {
    console.error(error);
    await cover.offerToCarryOn(error.forPlayer ?? NO_START);
    send({ type: "incomplete" });
  }
  if (session) cover.hide();
}

function followThePage(platform) {
  for (const type of ["resize", "gamepadconnected"]) addEventListener(type, wake);
  addEventListener("hashchange", () => send({ type: "address", text: address() }));
  document.addEventListener("visibilitychange", () => {
    lastFrame = undefined;
    act({ type: document.hidden ? "hidden" : "shown" });
  });
  addEventListener("pagehide", () => {
    call("close");
    platform.finish();
    session = null;
  });
  addEventListener("pageshow", (event) => event.persisted && location.reload());
}

async function start() {
  const platform = await learningPlatform(location.hash || source.link, send);
  const { python, build, unpackTheRest } = await load(source);
  const typing = new Typing(send);
  const page = {
    ...screen,
    ...devices(send),
    ...files(send),
    ...pageMaking(build),
    ...platform.bridge,
    ...(await storage(platform.storagePrefix)),
    address: address(),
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
  followThePage(platform);
  cover.hide();
  typing.takeFocus(false);
  document.documentElement.dataset.ready = "true";
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  await finishLoading(unpackTheRest);
  complete = true;
  document.documentElement.dataset.complete = "true";
  wake();
  askToKeepStorage().catch(console.warn);
  source.keepForOffline(build).catch(console.warn);
}

start().catch((error) => {
  console.error(error);
  cover.showProblem(error.forPlayer ?? NO_START);
});
