// The clipboard, the share sheet and other tabs. Each can be refused, so each reports what came of it.

import { withBytes } from "game/screen.js";

// For a site on plain HTTP, or in a frame, where navigator.clipboard is missing or refused.
function copyByCommand(text) {
  let filled = false;
  function fill(event) {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
    filled = true;
  }
  document.addEventListener("copy", fill);
  const done = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return done && filled;
}

function mayShare() {
  const policy = document.permissionsPolicy ?? document.featurePolicy;
  const forbidden = policy?.features().includes("web-share") && !policy.allowsFeature("web-share");
  return Boolean(navigator.share) && !forbidden && navigator.canShare?.({ text: "." }) !== false;
}

export function sharing(send) {
  return {
    can_share: mayShare(),

    copy(text) {
      const written = navigator.clipboard?.writeText(text) ?? Promise.reject();
      written.then(() => true, () => copyByCommand(text)).then((worked) => send({ type: "copied", worked }));
    },

    share(name, text) {
      const files = [new File([text], name, { type: "text/plain" })];
      navigator
        .share(navigator.canShare?.({ files }) ? { files, title: name } : { text, title: name })
        .then(() => "shared", (error) => (error.name === "AbortError" ? "cancelled" : "failed"))
        .then((outcome) => send({ type: "shared", outcome }));
    },

    // The address is never revoked, so that the new tab can be reloaded.
    open_page(content) {
      const page = withBytes(content, (bytes) => new Blob([bytes], { type: "text/html" }));
      return Boolean(open(URL.createObjectURL(page)));
    },
  };
}
