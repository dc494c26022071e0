// A camera that circles a scene, moved by the pointer and the keys. Plotly's own forgets a drag
// that a redraw interrupts, takes the wheel and the finger from the page, and has no keys.

const HOME = { bearing: -2.25, tilt: 0.45, distance: 2.1 };
const PER_PIXEL = 0.008;
const PER_KEY = 0.15;
/** @type {Record<string, [number, number, number]>} */
const KEYS = {
  ArrowLeft: [PER_KEY, 0, 1],
  ArrowRight: [-PER_KEY, 0, 1],
  ArrowUp: [0, -PER_KEY, 1],
  ArrowDown: [0, PER_KEY, 1],
  "+": [0, 0, 0.88],
  "=": [0, 0, 0.88],
  "-": [0, 0, 1 / 0.88],
};

/** @type {(value: number, least: number, most: number) => number} */
const within = (value, least, most) => Math.min(Math.max(value, least), most);

export class Turntable {
  #node;
  #pose;
  #onMove;
  /** @type {PointerEvent | null} */
  #held = null;

  /**
   * @param {HTMLElement} node
   * @param {(isHeld: boolean) => void} onMove
   */
  constructor(node, onMove) {
    // The pose outlives the element, which goes whenever a setting leaves nothing to draw.
    const page = /** @type {{acdmPose?: typeof HOME}} */ (globalThis);
    page.acdmPose ??= { ...HOME };
    this.#node = node;
    this.#pose = page.acdmPose;
    this.#onMove = onMove;
    node.addEventListener("pointerdown", (event) => {
      if (event.button !== 0 || !event.isPrimary) return;
      node.setPointerCapture(event.pointerId);
      this.#held = event;
    });
    node.addEventListener("pointermove", (event) => {
      const last = this.#held;
      if (last?.pointerId !== event.pointerId) return;
      this.#held = event;
      // A finger's upward stroke scrolls the page, and must not tip the scene as it begins.
      const down = event.pointerType === "touch" && !this.#isSideways(last, event) ? 0 : 1;
      this.#move(
        (last.clientX - event.clientX) * PER_PIXEL,
        (event.clientY - last.clientY) * PER_PIXEL * down,
        1,
      );
    });
    node.addEventListener("lostpointercapture", () => {
      this.#held = null;
      onMove(false);
    });
    node.addEventListener("keydown", (event) => {
      if (!Object.hasOwn(KEYS, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.#move(...KEYS[event.key]);
    });
  }

  /** Plotly's `scene.camera`. */
  get camera() {
    const { bearing, tilt, distance } = this.#pose;
    // The field of view is vertical, so a narrow picture needs a longer way back.
    const far = distance * Math.max(1, (1.25 * this.#node.clientHeight) / this.#node.clientWidth);
    const [level, z] = [far * Math.cos(tilt), -0.24];
    return {
      eye: {
        x: level * Math.cos(bearing),
        y: level * Math.sin(bearing),
        z: z + far * Math.sin(tilt),
      },
      center: { x: 0, y: 0, z },
      up: { x: 0, y: 0, z: 1 },
    };
  }

  reset() {
    Object.assign(this.#pose, HOME);
    this.#onMove(false);
  }

  /** @type {(from: PointerEvent, to: PointerEvent) => boolean} */
  #isSideways = (from, to) =>
    Math.abs(to.clientX - from.clientX) > Math.abs(to.clientY - from.clientY) / 2;

  /**
   * @param {number} round
   * @param {number} up
   * @param {number} back a factor on the distance
   */
  #move(round, up, back) {
    const pose = this.#pose;
    pose.bearing += round;
    pose.tilt = within(pose.tilt + up, -1.5, 1.5);
    pose.distance = within(pose.distance * back, 0.6, 5);
    this.#onMove(this.#held !== null);
  }
}
