// Downloads the site's files and starts Python, while the loading screen shows how far that has come.

const DOWNLOAD_SHARE = 0.85;
const bar = document.getElementById("progress");
const status = document.getElementById("status");

export class DownloadError extends Error {}

function show(share, text) {
  if (bar.hidden) return; // A problem is being shown.
  bar.firstElementChild.style.transform = `scaleX(${share})`;
  bar.setAttribute("aria-valuenow", Math.round(100 * share));
  if (status.textContent !== text) status.textContent = text;
}

async function download(name, read = "arrayBuffer") {
  try {
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(response.statusText);
    return await response[read]();
  } catch (cause) {
    throw new DownloadError(name, { cause });
  }
}

// Pyodide fetches its own files, so the bytes are counted where every fetch passes.
// The promise `failure` rejects if one of them fails, since Pyodide would wait for ever.
function watchDownloads(files) {
  const plainFetch = window.fetch;
  const total = files.reduce((sum, file) => sum + file.size, 0);
  let arrived = 0;
  let watching = true;
  const failure = new Promise((_, reject) => {
    async function count(response) {
      if (!response.ok) throw new Error(response.statusText);
      const reader = response.clone().body.getReader();
      for (let part = await reader.read(); watching && !part.done; part = await reader.read()) {
        arrived += part.value.length;
        show((DOWNLOAD_SHARE * arrived) / total, arrived < total ? "Loading the laboratory…" : "Warming up…");
      }
    }
    window.fetch = (address, options) => {
      const response = plainFetch(address, options);
      const file = files.find(({ name }) => `/${address}`.endsWith(`/${name}`));
      if (file) response.then(count).catch((cause) => reject(new DownloadError(file.name, { cause })));
      return response;
    };
  });
  function stop() {
    window.fetch = plainFetch;
    watching = false;
  }
  return { failure, stop };
}

// Returns Python with the game unpacked, the list of the site's files, and what unpacks the rest.
export async function load() {
  show(0, "Loading the laboratory…");
  const runtime = import("./pyodide.mjs").catch((cause) => {
    throw new DownloadError("pyodide.mjs", { cause });
  });
  const build = await download("build.json", "json");
  const archives = (first) =>
    Promise.all(build.files.filter((file) => file.unpack && file.first === first).map((file) => download(file.name)));
  const watch = watchDownloads(build.files.filter((file) => file.first && /\.(zip|wasm)$/.test(file.name)));
  const first = archives(true);
  const starting = runtime.then(({ loadPyodide }) => loadPyodide({ env: { SDL_VIDEODRIVER: "dummy" } }));
  const [python, contents] = await Promise.race([Promise.all([starting, first]), watch.failure]);
  watch.stop();
  show(0.93, "Warming up…");
  await new Promise((painted) => setTimeout(painted));
  // Emptying the list lets the browser free the archives.
  const unpack = (zips) => zips.splice(0).forEach((zip) => python.unpackArchive(zip, "zip", { extractDir: build.packages }));
  unpack(contents);
  return { python, build, unpackTheRest: () => archives(false).then(unpack) };
}

// Has the service worker store every file of `build`. Some browsers and all plain HTTP sites have none.
export async function keepForOffline(build) {
  if (!navigator.serviceWorker) return;
  navigator.serviceWorker.onmessage = () => (document.documentElement.dataset.offline = build.id);
  await navigator.serviceWorker.register("service-worker.js");
  (await navigator.serviceWorker.ready).active.postMessage(build);
}
