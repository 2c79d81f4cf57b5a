// The loading screen. This is old JavaScript, so that a browser too old for the rest can still say so.
var cover = (function () {
  var TOO_OLD = "This browser cannot run Spin Arcade. It needs a recent Chrome, Edge, Firefox or Safari, with WebAssembly allowed.";
  var element = document.getElementById("cover");
  var bar = document.getElementById("progress");
  var status = document.getElementById("status");
  var retry = document.getElementById("retry");
  var carryOn = document.getElementById("carry-on");
  var failed = false;
  var stall;

  function say(text, isProblem) {
    if (status.textContent !== text) status.textContent = text;
    status.className = isProblem ? "problem" : "";
    bar.hidden = isProblem;
    retry.hidden = !isProblem;
    if (!isProblem) return;
    element.hidden = false;
    retry.focus();
  }

  function showProblem(text) {
    clearTimeout(stall);
    failed = true;
    say(text, true);
  }

  function showDeadEnd(text) {
    showProblem(text);
    retry.hidden = true;
  }

  function canRun() {
    // A WebAssembly module with one function, which returns a SIMD vector as pygame's drawing does.
    var bytes = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];
    try {
      return new WebAssembly.Module(new Uint8Array(bytes)) && WebAssembly.Tag && HTMLScriptElement.supports("importmap");
    } catch (error) {
      return false;
    }
  }

  retry.onclick = function () { location.reload(); };
  return {
    showProblem: showProblem,
    showDeadEnd: showDeadEnd,

    // Returns whether the game can run here. If it cannot, says so.
    checkBrowser: function (hasWhatElseIsNeeded) {
      if (hasWhatElseIsNeeded && canRun()) return true;
      showDeadEnd(TOO_OLD);
      return false;
    },

    // Also takes back a complaint about a stall.
    showProgress: function (share, text) {
      clearTimeout(stall);
      if (failed) return;
      bar.firstElementChild.style.transform = "scaleX(" + share + ")";
      bar.setAttribute("aria-valuenow", Math.round(100 * share));
      say(text, false);
    },

    // Shows `text` unless there is progress within `seconds`. The loading goes on meanwhile.
    expectProgress: function (seconds, text) {
      clearTimeout(stall);
      if (!failed) stall = setTimeout(say, 1000 * seconds, text, true);
    },

    offerToCarryOn: function (text) {
      showProblem(text);
      carryOn.hidden = false;
      return new Promise(function (chosen) { carryOn.onclick = chosen; });
    },

    hide: function () {
      clearTimeout(stall);
      failed = false;
      element.hidden = carryOn.hidden = true;
    }
  };
})();
