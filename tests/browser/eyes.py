"""What a reader's eyes would object to in the player, for the browser tests."""

_LABEL_FAULTS = """(shares) => {
  const { player } = document.querySelector("[data-player]").parentElement;
  const faults = new Set();
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  for (const share of shares) {
    player.clock.seek(Math.round(share * player.clock.last));
    for (const { labels, spec } of player.panels.filter((panel) => panel.labels)) {
      const say = (words) => faults.add(`${spec.title}: ${words}`);
      const boxes = [...labels.placed, ...labels.taken];
      boxes.forEach((a, at) => {
        for (const b of boxes.slice(0, at))
          if (overlap(a, b)) say(`${a.label.text} lies on ${b.label.text}`);
      });
      for (const a of labels.placed) {
        const [x, y] = a.label.at;
        if (a.left < x && x < a.right && a.top < y && y < a.bottom)
          say(`${a.label.text} covers its subject`);
        for (const b of labels.placed) {
          const shareColumn = a.left < b.right && b.left < a.right;
          const isUpsideDown = a.top < b.top && y > b.label.at[1] + 1;
          if (a.label.isHead && b.label.isHead && shareColumn && isUpsideDown)
            say(`${a.label.text} stands above ${b.label.text}, but its curve is below`);
        }
      }
    }
  }
  return [...faults];
}"""


def label_faults(page):
    """Labels that collide, cover their subject or are out of order, through the whole film."""
    return page.evaluate(_LABEL_FAULTS, [0, 0.2, 0.4, 0.7, 1])
