// Keeps the game for offline use. Each start asks the server which build is the newest, and runs that.
// Files are stored by their hash, so a new build downloads only what has changed.
// With no server, the last build that was stored whole is run. A site that has been taken down is forgotten.

const PATIENCE_MS = 3000;
const TAKEN_DOWN = [404, 410];
const scope = self.registration.scope;
const CACHE = `spin-arcade ${scope}`;
const openCache = () => caches.open(CACHE);
const keyOf = (file) => new URL(`${file.name}?${file.sha256}`, scope).href;
const recall = async (name) => (await caches.match(name, { cacheName: CACHE }))?.json();
const remember = async (name, build) => (await openCache()).put(name, new Response(JSON.stringify(build)));
const download = (file) => fetch(file.name === "index.html" ? scope : file.name, { cache: "no-cache" });

// Players' progress is not in the cache, so it is still there if the site comes back.
async function newestBuild() {
  const response = await fetch("build.json", { cache: "no-store" });
  if (TAKEN_DOWN.includes(response.status)) await Promise.all([caches.delete(CACHE), self.registration.unregister()]);
  const build = await response.json();
  // A server in trouble may describe its error in JSON.
  if (!response.ok || !build.files) throw new Error("This is not a list of the site's files");
  return build;
}

async function chooseBuild(event) {
  const newest = newestBuild();
  event.waitUntil(newest.catch(() => null));
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const build = (await Promise.race([newest.catch(() => null), late])) ?? (await recall("whole-build"));
  if (build) return remember("chosen-build", build);
  // With nothing to fall back on, the page asks the server itself, and says what is wrong.
  if (await caches.has(CACHE)) await (await openCache()).delete("chosen-build");
}

async function store(file, response) {
  const content = await response.arrayBuffer();
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  // Some hosts add to every HTML page that they serve.
  if (!response.ok || (hash !== file.sha256 && file.name !== "index.html")) {
    throw new Error(`${file.name} is not the file that build.json lists`);
  }
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
  await (await openCache()).put(keyOf(file), new Response(content, { headers }));
}

async function answer(event, name) {
  if (name === "index.html") await chooseBuild(event);
  const build = await recall("chosen-build");
  if (name === "build.json" && build) return new Response(JSON.stringify(build));
  const file = build?.files.find((listed) => listed.name === name);
  if (!file) return fetch(event.request);
  const stored = await (await openCache()).match(keyOf(file));
  if (stored) return stored;
  const response = await download(file);
  event.waitUntil(store(file, response.clone()).catch(console.warn));
  return response;
}

async function storeWhole(build) {
  const cache = await openCache();
  for (const file of build.files) {
    if (!(await cache.match(keyOf(file)))) await store(file, await download(file));
  }
  await remember("whole-build", build);
  const wanted = new Set(build.files.map(keyOf));
  for (const { url } of await cache.keys()) {
    if (url.includes("?") && !wanted.has(url)) await cache.delete(url);
  }
}

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("message", (event) => {
  event.waitUntil(storeWhole(event.data).then(() => event.source.postMessage("stored")));
});

self.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  // If storage fails, the network may still do.
  event.respondWith(answer(event, address.slice(scope.length) || "index.html").catch(() => fetch(event.request)));
});
