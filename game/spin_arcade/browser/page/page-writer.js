// Writes the game as one page that opens on nothing in particular. files/game_page.py has the format.

import { isAsListed } from "game/loading.js";

const SHELL = "page-shell.txt";
const STALL_MS = 15_000;
const END = '<template id="end-of-files"></template>\n';

function spell(bytes) {
  const padded = new Uint8Array(4 * Math.ceil(bytes.length / 4));
  padded.set(bytes);
  const words = new DataView(padded.buffer);
  const letters = new Uint8Array((padded.length / 4) * 5);
  for (let from = 0, to = 0; from < padded.length; from += 4, to += 5) {
    for (let place = 4, word = words.getUint32(from); place >= 0; place--, word = Math.floor(word / 85)) {
      letters[to + place] = word % 85 === 20 ? 126 : 40 + (word % 85);
    }
  }
  return new TextDecoder().decode(letters);
}

// Gives up on a download that stalls, since the teacher is waiting for it.
async function read(source, name) {
  const stop = new AbortController();
  let timer;
  function expectMore() {
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(), STALL_MS);
  }
  function pass(chunk, output) {
    expectMore();
    output.enqueue(chunk);
  }
  expectMore();
  try {
    const { body } = await source.open(name, stop.signal);
    return await new Response(body.pipeThrough(new TransformStream({ transform: pass }))).arrayBuffer();
  } catch (error) {
    throw error.forPlayer ? error : source.explain("unreachable", name, error);
  } finally {
    clearTimeout(timer);
  }
}

// A site may have been updated since the game started, and a mixture of two builds would not run.
async function readListed(source, file) {
  const content = await read(source, file.name);
  if (!(await isAsListed(file, content))) throw source.explain("changed", file.name);
  return content;
}

async function part(name, content) {
  const stream = new Response(content).body.pipeThrough(new CompressionStream("gzip"));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  return `<script type="text/plain" data-file="${name}" data-size="${packed.length}">${spell(packed)}</script>\n`;
}

async function partsFromSite(source, build) {
  const parts = [await part("build.json", JSON.stringify(build))];
  for (const file of build.files.filter((listed) => listed.in_page)) {
    parts.push(await part(file.name, await readListed(source, file)));
  }
  return parts;
}

// Returns the page's bytes. A running page already holds its parts, and a site packs its files.
export async function blankPage(source, build) {
  const shell = new TextDecoder().decode(await readListed(source, build.files.find((file) => file.name === SHELL)));
  const held = Array.from(document.querySelectorAll("script[data-file]"), (script) => `${script.outerHTML}\n`);
  const parts = held.length ? held : await partsFromSite(source, build);
  return new TextEncoder().encode([shell, ...parts, END].join(""));
}
