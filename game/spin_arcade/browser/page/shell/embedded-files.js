// Starts the game as one page, and gives it the files that follow this script. files/game_page.py has the format.
// `embeddedFiles` offers what site-files.js does.
(() => {
  const FILE_COUNT = {{ file_count }};
  const CUT_OFF = "This file is incomplete. Copy or download it again.";
  const DAMAGED = "This file is damaged. Copy or download it again.";
  const FORBIDDEN = "The site that shows this page does not let it run. Download the page, and open your copy.";
  const STALLED = "The rest of this page has not arrived. Check the connection, and press Retry.";
  // A page reports progress only after each file that it holds, and some are large.
  const STALL_SECONDS = 45;
  const parts = () => [...document.querySelectorAll("script[data-file]")];
  const damaged = (cause) => Object.assign(new Error(DAMAGED, { cause }), { forPlayer: DAMAGED });

  function readSpelling(part) {
    const letters = new TextEncoder().encode(part.text);
    const words = new DataView(new ArrayBuffer((letters.length / 5) * 4));
    for (let from = 0, to = 0; from < letters.length; to += 4) {
      let word = 0;
      for (const end = from + 5; from < end; from++) word = 85 * word + (letters[from] === 126 ? 20 : letters[from] - 40);
      words.setUint32(to, word);
    }
    return new Uint8Array(words.buffer, 0, Number(part.dataset.size));
  }

  // Gzip has a checksum, so whatever comes out is whole. It is not put in a Blob, which may need the disk.
  async function unpack(name) {
    try {
      const packed = new Response(readSpelling(parts().find((part) => part.dataset.file === name)));
      return await new Response(packed.body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    } catch (cause) {
      throw damaged(cause);
    }
  }

  const addressOf = async (name, type) => URL.createObjectURL(new Blob([await unpack(name)], { type }));

  async function start() {
    const modules = parts().map((part) => part.dataset.file).filter((name) => name.endsWith(".js"));
    const entries = modules.map(async (name) => [`game/${name}`, await addressOf(name, "text/javascript")]);
    const imports = Object.fromEntries(await Promise.all(entries));
    const add = (script) => document.head.append(Object.assign(document.createElement("script"), script));
    const licences = document.querySelector("#cover a");
    Object.assign(licences, { download: "licences.txt", href: await addressOf("licences.txt", "text/plain") });
    add({ type: "importmap", text: JSON.stringify({ imports }) });
    add({ type: "module", src: imports["game/main.js"], onerror: () => cover.showDeadEnd(FORBIDDEN) });
  }

  function showArrival() {
    cover.showProgress((0.3 * parts().length) / FILE_COUNT, "Loading the laboratory…");
    cover.expectProgress(STALL_SECONDS, STALLED);
  }

  if (!cover.checkBrowser(window.DecompressionStream)) return;
  window.embeddedFiles = {
    link: document.querySelector("meta[name=spin-arcade-link]").content,
    firstShare: 0.3,
    open: async (name) => new Response(await unpack(name)),
    explain: (kind, name, cause) => damaged(cause),
    watch() {},
    async keepForOffline() {},
  };
  const arrivals = new MutationObserver(showArrival);
  arrivals.observe(document.body, { childList: true });
  showArrival();
  addEventListener("DOMContentLoaded", () => {
    arrivals.disconnect();
    cover.showProgress(0.3, "Loading the laboratory…");
    if (!document.getElementById("end-of-files")) cover.showProblem(CUT_OFF);
    else start().catch(() => cover.showProblem(DAMAGED));
  });
})();
