// Uploads, dropped files and downloads.

import { withBytes } from "game/screen.js";
import { sharing } from "game/sharing.js";

const KEEP_ADDRESS_MS = 60_000;
const chooser = document.getElementById("upload");
const flags = document.documentElement.dataset;

async function* filesIn(entry) {
  if (entry.isFile) {
    yield [entry.fullPath, await new Promise((resolve, reject) => entry.file(resolve, reject))];
    return;
  }
  const reader = entry.createReader();
  const more = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length; entries = await more()) {
    for (const inner of entries) yield* filesIn(inner);
  }
}

async function* dropped(items) {
  for (const [entry, file] of items) {
    if (entry?.isDirectory) yield* filesIn(entry);
    else if (file) yield [file.name, file];
  }
}

// Only a frame on its parent's origin can read its own sandbox.
function forbidsDownloads() {
  for (let frame = window.frameElement; frame; frame = frame.ownerDocument.defaultView.frameElement) {
    const knowsTheRule = frame.sandbox?.supports("allow-downloads");
    if (knowsTheRule && frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads")) return true;
  }
  return false;
}

export function files(send) {
  let uploads = [];

  // The game is told the names and sizes first, and asks for the content if it wants it.
  async function offer(type, found) {
    uploads = [];
    const listing = [];
    try {
      for await (const [name, file] of found) {
        uploads.push(file);
        listing.push([name, file.size]);
      }
      send({ type, listing });
    } catch {
      send({ type: "unreadable" });
    }
  }

  chooser.addEventListener("change", () => {
    offer("chosen", Array.from(chooser.files, (file) => [file.webkitRelativePath || file.name, file]));
  });
  addEventListener("dragover", (event) => {
    event.preventDefault();
    flags.dropping = "";
  });
  addEventListener("dragleave", () => delete flags.dropping);
  addEventListener("drop", (event) => {
    event.preventDefault();
    delete flags.dropping;
    // The items can be read only while the event lasts.
    const items = Array.from(event.dataTransfer.items, (item) => [item.webkitGetAsEntry(), item.getAsFile()]);
    if (event.dataTransfer.types.includes("Files")) offer("dropped", dropped(items));
  });

  return {
    ...sharing(send),
    forbids_downloads: forbidsDownloads,

    choose_files(folder) {
      Object.assign(chooser, { value: "", webkitdirectory: folder }).click();
    },

    read_uploads(numbers) {
      Promise.all(Array.from(numbers, (number) => uploads[number].arrayBuffer())).then(
        (contents) => {
          uploads = contents;
          send({ type: "uploaded" });
        },
        () => send({ type: "unreadable" }),
      );
    },

    upload: (index) => uploads[index],

    download(name, content) {
      const file = withBytes(content, (bytes) => new Blob([bytes], { type: "application/octet-stream" }));
      const href = URL.createObjectURL(file);
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_ADDRESS_MS);
    },
  };
}
