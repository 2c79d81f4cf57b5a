// Carries calls to a learning platform's SCORM 1.2 API. What is said is decided in classroom/scorm/attempt.py.
//
// A whole package is on the platform's origin, and calls its API. A small package frames the site, which is
// on another origin, and relays the calls: see files/templates/scorm_launcher.html.

const FRAGMENT = "#scorm=";
const RELAY_PATIENCE_MS = 5000;
const CORE = ["student_id", "student_name", "lesson_status", "lesson_mode", "credit", "score.raw"];
const READ = [...CORE.map((name) => `cmi.core.${name}`), "cmi.suspend_data"];
const NOT_BEGUN = ["", "not attempted", "browsed"];

function apiAbove(start) {
  for (let place = start; place; place = place.parent === place ? null : place.parent) {
    try {
      if (place.API?.LMSInitialize) return place.API;
    } catch {} // A frame of another origin.
  }
}

// A channel's `call` makes a list of calls, each [name, ...arguments], and gives their results as texts.
function directChannel(api) {
  function result([name, ...values]) {
    try {
      return String(api[name](...values) ?? "");
    } catch {
      return "";
    }
  }
  return { origin: location.origin, call: async (calls) => calls.map(result), finish: () => result(["LMSFinish", ""]) };
}

// The launcher finishes by itself, since a message from a closing frame may never arrive.
function relayedChannel() {
  const waiting = new Map();
  const channel = { origin: "*", finish() {} };
  let count = 0;
  addEventListener("message", ({ source, origin, data }) => {
    if (source !== parent || !waiting.has(data?.scormAnswer) || !Array.isArray(data.results)) return;
    if (origin !== "null") channel.origin = origin;
    waiting.get(data.scormAnswer)(data.results.map(String));
    waiting.delete(data.scormAnswer);
  });
  channel.call = (calls) =>
    new Promise((answer) => {
      waiting.set(++count, answer);
      parent.postMessage({ scormCall: count, calls }, channel.origin);
      setTimeout(answer, RELAY_PATIENCE_MS, calls.map(() => ""));
    });
  return channel;
}

async function connect() {
  const api = apiAbove(window) ?? apiAbove(top.opener);
  const channel = api ? directChannel(api) : parent === window ? null : relayedChannel();
  if (!channel || (await channel.call([["LMSInitialize", ""]]))[0] !== "true") return null;
  const results = await channel.call(READ.map((name) => ["LMSGetValue", name]));
  const values = Object.fromEntries(READ.map((name, index) => [name, results[index]]));
  // At once, since a platform counts a student who leaves while it says "not attempted" as having completed it.
  const begun = !NOT_BEGUN.includes(values["cmi.core.lesson_status"]);
  const status = begun ? [] : [["LMSSetValue", "cmi.core.lesson_status", "incomplete"]];
  channel.call([...status, ["LMSSetValue", "cmi.core.exit", "suspend"], ["LMSCommit", ""]]);
  return { channel, values };
}

// Students share computers, so each has storage of their own. One with no id is never taken for another.
function storagePrefixOf({ channel, values }) {
  const student = values["cmi.core.student_id"] || `unknown ${Math.random()}`;
  return `spin-arcade-student/${encodeURIComponent(channel.origin)}/${encodeURIComponent(student)}/`;
}

// Connects if the game opens on a package's `fragment`. Call `finish` last of all, as the page closes.
export async function learningPlatform(fragment, send) {
  const connection = fragment.startsWith(FRAGMENT) ? await connect() : null;
  return {
    storagePrefix: connection ? storagePrefixOf(connection) : undefined,
    finish: () => connection?.channel.finish(),
    bridge: {
      platform_values: JSON.stringify(connection?.values ?? null),

      call_platform(number, calls) {
        connection.channel.call(JSON.parse(calls)).then((results) => send({ type: "platform", number, results }));
      },
    },
  };
}
