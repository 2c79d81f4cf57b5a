// Gives the game its files from a web server, and says what is wrong when it cannot.

const STALL_SECONDS = 15;
const PROBLEMS = {
  unreachable: (name) => `The file ${name} could not be downloaded. Check the connection, and try again.`,
  missing: (name) => `The file ${name} could not be downloaded, because it is not on this site. The site may have been taken down, or uploaded only in part.`,
  refused: (name, status) => `The file ${name} could not be downloaded, because the server answered with error ${status}.`,
  damaged: (name) => `The file ${name} arrived damaged. If this goes on, the site must be uploaded again.`,
  changed: (name) => `The file ${name} is not the one that this game started with. Reload the game, and try again.`,
  stalled: (name) => `The download of ${name} has stalled. Check the connection, and press Retry.`,
};

// Returns an error with a sentence `forPlayer`.
function explain(kind, name, cause) {
  const forPlayer = PROBLEMS[kind](name, cause);
  return Object.assign(new Error(forPlayer, { cause }), { forPlayer });
}

export const siteFiles = {
  // The fragment to open on when the address has none.
  link: "",
  // How much of the loading bar is filled before the first file is opened.
  firstShare: 0,
  explain,

  async open(name, signal) {
    const response = await fetch(name, { cache: "no-cache", signal }).catch((cause) => {
      throw explain("unreachable", name, cause);
    });
    if (!response.ok) throw explain([404, 410].includes(response.status) ? "missing" : "refused", name, response.status);
    return response;
  },

  // Complains if the loading screen hears of no more progress, while the file `name` is awaited.
  watch: (name) => cover.expectProgress(STALL_SECONDS, PROBLEMS.stalled(name)),

  // Has the service worker store every file of `build`. Some browsers and all plain HTTP sites have none.
  async keepForOffline(build) {
    if (!navigator.serviceWorker) return;
    navigator.serviceWorker.onmessage = () => (document.documentElement.dataset.offline = build.id);
    await navigator.serviceWorker.register("service-worker.js");
    (await navigator.serviceWorker.ready).active.postMessage(build);
  },
};
