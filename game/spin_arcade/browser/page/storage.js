// What outlasts the page. localStorage is used because it can still be written while a tab closes.

// Earlier releases gave this one prefix to every site on a host.
const SHARED_PREFIX = "spin-arcade/";
const HOMEWORK = "home/assignments/";
const releases = new Map();

// A browser that forbids storage throws at the mere mention of it.
function attempt(action, otherwise) {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

const under = (prefix, keys) => keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));

// A site is known by its folder. Local pages are one site, so that a second download finds the first's progress.
function siteKey() {
  const folder = /^https?:$/.test(location.protocol) ? location.pathname.replace(/[^/]*$/, "") : "local";
  return `spin-arcade-site/${encodeURIComponent(attempt(() => decodeURI(folder), folder))}`;
}

// Every site that has been played leaves a cache, which is named after it.
async function onlyOtherSitesWerePlayed() {
  const names = await (async () => caches.keys())().catch(() => []);
  const sites = under("spin-arcade ", names);
  return sites.length > 0 && !sites.includes(new URL(".", location).href);
}

// At its first visit a site copies what was stored under the shared prefix, and leaves that for other sites.
// With no room for the copy it goes on using the shared prefix, and tries again at the next visit.
async function sitePrefix() {
  const site = siteKey();
  const prefix = `${site}/`;
  if (attempt(() => localStorage.getItem(site), true)) return prefix;
  let names = under(SHARED_PREFIX, Object.keys(localStorage)).filter((name) => !(prefix + name in localStorage));
  if (names.length && (await onlyOtherSitesWerePlayed())) names = names.filter((name) => !name.startsWith(HOMEWORK));
  try {
    for (const name of names) localStorage.setItem(prefix + name, localStorage.getItem(SHARED_PREFIX + name));
    localStorage.setItem(site, "visited");
  } catch {
    for (const name of names) localStorage.removeItem(prefix + name);
    if (names.length) return SHARED_PREFIX;
  }
  return prefix;
}

// Otherwise a browser may clear the storage when its disk runs low.
export async function askToKeepStorage() {
  if (navigator.storage?.persist && !(await navigator.storage.persisted())) await navigator.storage.persist();
}

// A learning platform gives each student a `chosenPrefix`, and then nothing else is read.
export async function storage(chosenPrefix) {
  const prefix = chosenPrefix ?? (await sitePrefix());
  const locks = await navigator.locks?.query().catch(() => null);
  return {
    held_elsewhere: under(prefix, locks?.held.map((lock) => lock.name) ?? []),
    can_store: attempt(() => localStorage.length >= 0, false),
    stored_names: () => attempt(() => under(prefix, Object.keys(localStorage)), []),
    stored: (name) => attempt(() => localStorage.getItem(prefix + name), null) ?? "",
    store: (name, text) => attempt(() => localStorage.setItem(prefix + name, text) ?? true, false),
    forget: (name) => attempt(() => localStorage.removeItem(prefix + name)),

    // The browser drops a Web Lock when its tab goes, however that happens.
    hold(name) {
      const released = new Promise((release) => releases.set(name, release));
      navigator.locks?.request(prefix + name, { mode: "shared" }, () => released).catch(console.warn);
    },

    release(name) {
      releases.get(name)();
      releases.delete(name);
    },
  };
}
