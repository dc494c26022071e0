// On paper the player keeps the layout that it has on screen, and is scaled to the page as a whole.
// A print's own layout comes too late for the canvases to be painted again. A talk has pages of its own.

const PAPER_WIDTH = 690;

/**
 * @param {import("./player.js").Player} player
 * @param {AddEventListenerOptions} options
 */
export function preparePrinting(player, options) {
  const { root, clock, stage } = player;
  const isTalk = () => stage.isInUse && player.host.book?.isTour;
  const before = () => {
    clock.suspend();
    if (isTalk()) return stage.printer.before();
    for (const panel of player.panels) if ("flatten" in panel) panel.flatten();
    root.style.setProperty("--screen-width", `${root.clientWidth}px`);
    root.style.setProperty("--paper-zoom", String(Math.min(1, PAPER_WIDTH / root.clientWidth)));
  };
  const after = () => {
    if (isTalk()) stage.printer.after();
    for (const panel of player.panels) panel.refresh();
    clock.resume();
  };
  window.addEventListener("beforeprint", before, options);
  window.addEventListener("afterprint", after, options);
}
