// This runs in the page. It has each panel paint on a context that notes where its letters land,
// so it sees all text, whichever painter wrote it.

/** The ink of each text that the panel writes at this time, with the clip that was in force. */
function textsOf(panel, time) {
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  const { clientWidth, clientHeight } = panel.area;
  const [texts, clips] = [[], [{ left: 0, right: clientWidth, top: 0, bottom: clientHeight }]];
  let [outline, pen] = [null, null];
  const boxOf = (x0, y0, x1, y1) => {
    const turn = context.getTransform();
    const [a, b] = [turn.transformPoint({ x: x0, y: y0 }), turn.transformPoint({ x: x1, y: y1 })];
    return union(...[a, b].map(({ x, y }) => ({ left: x, right: x, top: y, bottom: y })));
  };
  const notes = {
    save: () => clips.push(clips.at(-1)),
    restore: () => clips.pop(),
    rect: (x, y, width, height) => {
      outline = boxOf(x, y, x + width, y + height);
    },
    clip: () => clips.splice(-1, 1, outline),
    fillText: (text, x, y) => {
      const ink = context.measureText(text);
      const [left, right] = [x - ink.actualBoundingBoxLeft, x + ink.actualBoundingBoxRight];
      const [top, bottom] = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
      const [box, size] = [
        boxOf(left, top, right, bottom),
        Number(/([\d.]+)px/.exec(context.font)[1]),
      ];
      // A subscript or a coloured word goes on from where the last run ended.
      const goesOn = pen && Math.abs(x - pen.x) < 0.01 && Math.abs(y - pen.y) < size;
      const last = texts.at(-1);
      if (goesOn)
        Object.assign(last, union(last, box), {
          text: last.text + text,
          size: Math.max(size, last.size),
        });
      else texts.push({ ...box, text, size, clip: clips.at(-1) });
      pen = { x: x + ink.width, y };
    },
  };
  for (const [name, note] of Object.entries(notes)) {
    const act = context[name].bind(context);
    context[name] = (...given) => {
      note(...given);
      act(...given);
    };
  }
  for (const name of ["stroke", "fill", "strokeText"]) context[name] = () => {};
  context.drawImage = (_, x, y, width, height) => {
    const picture = boxOf(x, y, x + width, y + height);
    for (const text of texts)
      text.isBuried ||= text.clip !== clips[0] && Math.min(...shared(text, picture)) > 2;
  };
  panel.paintUnderlay(context);
  panel.paint(context, time);
  return texts.filter(({ text }) => text.trim());
}

function union(a, b) {
  return {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** The width and the height of what two boxes share. A gap between them is negative. */
function shared(a, b) {
  return [
    Math.min(a.right, b.right) - Math.max(a.left, b.left),
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
  ];
}

function* inkFaults(texts) {
  for (const [at, a] of texts.entries()) {
    const all = union(a, a.clip);
    if (Object.keys(all).some((side) => Math.abs(all[side] - a.clip[side]) > 1))
      yield `${a.text} is cut`;
    if (a.isBuried) yield `${a.text} is under a picture`;
    if (a.size < 9.9) yield `${a.text} is too small`;
    for (const b of texts.slice(0, at)) {
      const [across, down] = shared(a, b);
      // Texts side by side that all but touch read as one.
      if ((across > 1 && down > 1) || (across > -1.5 && down > 4))
        yield `${a.text} lies on ${b.text}`;
    }
  }
}

function* handleFaults(texts, { spec, axes, theme, player }) {
  for (const { look, tools, ...handle } of spec.handles) {
    const isDrawn = look === "ring" || (look === "dot" && player.editor.canDraw);
    if (!isDrawn || !player.toolbar.offers(tools)) continue;
    const [x, y] = [axes.x(handle.x), axes.y(handle.y)];
    const radius = (look === "ring" ? 8 : 5) * theme.scale;
    for (const { text, left, right, top, bottom } of texts) {
      const nearest = Math.hypot(
        Math.max(left - x, x - right, 0),
        Math.max(top - y, y - bottom, 0),
      );
      if (nearest < radius) yield `${text} is under a handle`;
    }
  }
}

function* placingFaults({ placed, dropped }, mayDrop) {
  for (const { text } of mayDrop ? [] : dropped) yield `${text} is left out`;
  for (const a of placed) {
    const [x, y] = a.label.at;
    if (a.left < x && x < a.right && a.top < y && y < a.bottom)
      yield `${a.label.text} covers its subject`;
    for (const b of placed) {
      const shareColumn = a.left < b.right && b.left < a.right;
      const isUpsideDown = a.top < b.top && y > b.label.at[1] + 1;
      if (a.label.isHead && b.label.isHead && shareColumn && isUpsideDown)
        yield `${a.label.text} stands above ${b.label.text}, but its curve is below`;
    }
  }
}

// biome-ignore lint/correctness/noUnusedVariables: eyes.py calls it.
function textFaults({ shares, mayDrop }) {
  const { player } = document.querySelector("[data-player]").parentElement;
  const [faults, plots] = [new Set(), player.panels.filter((panel) => panel.labels)];
  player.restyle();
  for (const panel of plots) panel.refresh();
  for (const share of shares) {
    player.clock.seek(Math.round(share * player.clock.last));
    for (const panel of plots) {
      const texts = textsOf(panel, player.time);
      const found = [...inkFaults(texts), ...handleFaults(texts, panel)];
      for (const fault of [...found, ...placingFaults(panel.labels, mayDrop)])
        faults.add(`${panel.spec.title}: ${fault}`);
    }
  }
  return [...faults];
}
