// Takes the game's files from a source and starts Python, while the loading screen shows how far that has come.

const DOWNLOAD_SHARE = 0.85;
const LOADING = "Loading the laboratory…";
const WARMING = "Warming up…";
// Pyodide is told that its files are here, and its requests are answered from the source.
const RUNTIME_FOLDER = "spin-arcade:/";
const WASM = "pyodide.asm.wasm";

// Whether `content` is what build.json lists as `file`. A site on plain HTTP can check only its size.
export async function isAsListed(file, content) {
  if (content.byteLength !== file.size || !crypto.subtle) return content.byteLength === file.size;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === file.sha256;
}

// The files of one stage of loading. `failure` rejects if any of them fails, since Pyodide would wait for ever.
class Downloads {
  #source;
  #awaited = new Set();
  #arrived = 0;
  #total = 0;
  #fail;
  failure = new Promise((_, reject) => (this.#fail = reject));

  constructor(source) {
    this.#source = source;
  }

  #show() {
    const { firstShare } = this.#source;
    const share = firstShare + (DOWNLOAD_SHARE - firstShare) * Math.min(1, this.#arrived / (this.#total || Infinity));
    cover.showProgress(share, this.#total && !this.#awaited.size ? WARMING : LOADING);
    if (this.#awaited.size) this.#source.watch([...this.#awaited][0]);
  }

  #track(name, work) {
    this.#awaited.add(name);
    this.#show();
    return work.then(
      () => {
        this.#awaited.delete(name);
        this.#show();
      },
      (error) => this.#fail(error.forPlayer ? error : this.#source.explain("unreachable", name, error)),
    );
  }

  async #count(response) {
    const reader = response.clone().body.getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      this.#arrived += part.value.length;
      this.#show();
    }
  }

  #start({ name, size = 0 }) {
    const opening = this.#source.open(name);
    this.#total += size;
    return { opening, ended: this.#track(name, opening.then((response) => this.#count(response))) };
  }

  // Gives the response as soon as it begins, so that WebAssembly is compiled while it arrives.
  open(file) {
    return this.#start(file).opening;
  }

  async read(file) {
    const { opening, ended } = this.#start(file);
    await ended;
    return Promise.race([this.failure, opening.then((response) => response.arrayBuffer())]);
  }

  // A failed import does not say why, but asking for the file again does.
  import(name) {
    const module = import(`game/${name}`).catch(async (cause) => {
      await (await this.#source.open(name)).arrayBuffer();
      throw this.#source.explain("damaged", name, cause);
    });
    this.#track(name, module);
    return module;
  }
}

async function readBuild(source) {
  const content = await new Downloads(source).read({ name: "build.json" });
  try {
    const build = JSON.parse(new TextDecoder().decode(content));
    if (build.files.length) return build;
  } catch {} // Such as the sign-in page of a wireless network.
  throw source.explain("damaged", "build.json");
}

// Browsers compile only what has the right type, which many hosts do not know.
function typedAsWasm(response) {
  const headers = { "Content-Type": "application/wasm" };
  return response.headers.get("Content-Type") === headers["Content-Type"] ? response : new Response(response.body, { headers });
}

// Pyodide has no option for taking its files from elsewhere, and it only logs a failure to compile.
// So `fetch` and `instantiateStreaming` are stood in for while it starts.
async function startPython(downloads, files) {
  const isModule = (file) => file.name.endsWith(".js");
  const respond = (file) =>
    file.name === WASM ? downloads.open(file).then(typedAsWasm) : downloads.read(file).then((content) => new Response(content));
  // A failure is reported through `downloads`, and Pyodide is left waiting.
  const forEver = () => new Promise(() => {});
  const responses = new Map(files.filter((file) => !isModule(file)).map((file) => [RUNTIME_FOLDER + file.name, respond(file).catch(forEver)]));
  const modules = Promise.all(files.filter(isModule).map((file) => downloads.import(file.name)));
  const [plainFetch, plainInstantiate] = [window.fetch, WebAssembly.instantiateStreaming];
  const compileFailure = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...values) => {
      const compiling = plainInstantiate(...values);
      compiling.catch(reject);
      return compiling;
    };
  });
  window.fetch = (address, options) => responses.get(String(address)) ?? plainFetch(address, options);
  const starting = modules.then((loaded) => {
    // One module is the loader. The other exports its function in some releases, and makes it global in others.
    const { loadPyodide, default: createPyodideModule } = Object.assign({}, ...loaded);
    return loadPyodide({ indexURL: RUNTIME_FOLDER, createPyodideModule, env: { SDL_VIDEODRIVER: "dummy" } });
  });
  const python = await Promise.race([compileFailure, starting]);
  window.fetch = plainFetch;
  WebAssembly.instantiateStreaming = plainInstantiate;
  return python;
}

// Returns an error that names the file behind `error`, if one is. Only a failed start pays for the checking.
async function blame(source, files, error) {
  if (error.forPlayer) return error;
  const downloads = new Downloads(source);
  for (const file of files.filter(({ name }) => !name.endsWith(".js"))) {
    if (!(await isAsListed(file, await downloads.read(file)))) return source.explain("damaged", file.name, error);
  }
  return error;
}

// Returns Python with the game unpacked, the list of the game's files, and what unpacks the rest.
export async function load(source) {
  const build = await readBuild(source);
  const runtime = build.files.filter((file) => /^(pyodide|python_stdlib)/.test(file.name));
  const archives = (first) => build.files.filter((file) => file.unpack && file.first === first);
  // Emptying the list lets the browser free the archives.
  const unpack = (python, zips) => zips.splice(0).forEach((zip) => python.unpackArchive(zip, "zip", { extractDir: build.packages }));

  async function stage(files, work) {
    const downloads = new Downloads(source);
    try {
      return await Promise.race([downloads.failure, work(downloads)]);
    } catch (error) {
      throw await blame(source, files, error);
    }
  }

  const python = await stage([...runtime, ...archives(true)], async (downloads) => {
    const starting = startPython(downloads, runtime);
    const [started, zips] = await Promise.all([starting, Promise.all(archives(true).map((file) => downloads.read(file)))]);
    cover.showProgress(0.93, WARMING);
    await new Promise((painted) => setTimeout(painted));
    unpack(started, zips);
    return started;
  });
  const unpackTheRest = () =>
    stage(archives(false), async (downloads) => unpack(python, await Promise.all(archives(false).map((file) => downloads.read(file)))));
  return { python, build, unpackTheRest };
}
