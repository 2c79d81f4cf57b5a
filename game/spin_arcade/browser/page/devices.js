// Speakers, fullscreen, the wake lock and the screen reader.

import { withBytes } from "game/screen.js";

const MOST_SPOKEN = 8;
const spoken = document.getElementById("spoken");
const sounds = [];
let audio;
let staysAwake = false;
let wakeLock = Promise.resolve();

// A browser lets sound start only in answer to a press.
export function allowSound() {
  if (!window.AudioContext) return;
  audio ??= new AudioContext();
  if (audio.state !== "running") audio.resume().catch(console.warn);
}

// A browser takes the lock away from a hidden page, and may refuse it. Each request waits for the one before.
function renewWakeLock() {
  wakeLock = wakeLock
    .then(async (held) => {
      await held?.release();
      if (staysAwake && !document.hidden) return navigator.wakeLock?.request("screen");
    })
    .catch(console.warn);
}

export function devices(send) {
  document.addEventListener("visibilitychange", renewWakeLock);
  for (const type of ["pointerup", "keydown"]) addEventListener(type, allowSound, { capture: true });
  document.addEventListener("fullscreenchange", () => send({ type: "fullscreen", on: !!document.fullscreenElement }));
  return {
    load_sound(samples, rate) {
      if (!window.AudioBuffer) return -1;
      const whole = withBytes(samples, (bytes) => new Int16Array(bytes.slice().buffer));
      const buffer = new AudioBuffer({ length: whole.length, sampleRate: rate });
      buffer.copyToChannel(Float32Array.from(whole, (sample) => sample / 32768), 0);
      return sounds.push(buffer) - 1;
    },

    play_sound(number, gain) {
      if (audio?.state !== "running") return;
      const source = new AudioBufferSourceNode(audio, { buffer: sounds[number] });
      source.connect(new GainNode(audio, { gain })).connect(audio.destination);
      source.start();
    },

    async set_fullscreen(on) {
      try {
        if (on) await document.documentElement.requestFullscreen();
        else if (document.fullscreenElement) await document.exitFullscreen();
      } catch {
        await Promise.resolve(); // The game is still in the frame that asked.
        send({ type: "fullscreen", on: false, refused: true });
      }
    },

    keep_screen_awake(on) {
      staysAwake = on;
      renewWakeLock();
    },

    announce(text) {
      spoken.appendChild(document.createElement("p")).textContent = text;
      if (spoken.childElementCount > MOST_SPOKEN) spoken.firstElementChild.remove();
    },
  };
}
