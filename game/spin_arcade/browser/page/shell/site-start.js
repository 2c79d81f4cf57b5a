// Starts the site. This too is old JavaScript.
(function () {
  var FROM_A_FILE = "This copy of Spin Arcade runs only from a web server. To play from a file, open spin-arcade.html.";
  var STALLED = "The server has stopped sending the game's scripts. Check the connection, and press Retry.";
  var NO_SCRIPTS = "The game's scripts could not be downloaded. Check the connection. If this goes on, the site lacks some .js files, or does not send them as JavaScript.";
  var DAMAGED = "One of the game's scripts is damaged. If this goes on, the site must be uploaded again.";
  if (location.protocol === "file:") return cover.showDeadEnd(FROM_A_FILE);
  if (!cover.checkBrowser(true)) return;
  var main = document.createElement("script");
  function complain(event) {
    if (event.error instanceof SyntaxError) cover.showProblem(DAMAGED);
  }
  addEventListener("error", complain);
  main.type = "module";
  main.src = "main.js";
  main.onload = function () { removeEventListener("error", complain); };
  main.onerror = function () { cover.showProblem(NO_SCRIPTS); };
  cover.showProgress(0, "Loading the laboratory…");
  cover.expectProgress(15, STALLED);
  document.body.appendChild(main);
})();
