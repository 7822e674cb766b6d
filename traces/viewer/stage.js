// The canvas: moves the nodes from one layout to the next, and finds the one under the pointer.
'use strict';

const STAGE_MARGIN = 6;

/** @type {(from: number, to: number, share: number) => number} */
const between = (from, to, share) => from + (to - from) * share;

/** @type {(from: Point, to: Point, share: number) => Point} */
const pointBetween = (from, to, share) => ({
  x: between(from.x, to.x, share),
  y: between(from.y, to.y, share),
});

/**
 * A cluster that lasts moves and swells; the others fade in or out.
 * @param {Picture} from
 * @param {Picture} to Of as many nodes.
 * @param {number} share
 * @returns {Picture}
 */
function pictureBetween(from, to, share) {
  const leaving = new Map(from.discs.map((disc) => [disc.leader, disc]));
  const discs = to.discs.map((disc) => {
    const before = leaving.get(disc.leader) ?? {...disc, opacity: 0};
    leaving.delete(disc.leader);
    const radius = between(before.radius, disc.radius, share);
    const opacity = between(before.opacity, 1, share);
    return {...disc, ...pointBetween(before, disc, share), radius, opacity};
  });
  for (const disc of leaving.values()) discs.push({...disc, opacity: disc.opacity * (1 - share)});
  return {
    points: to.points.map((point, node) => pointBetween(from.points[node], point, share)),
    discs,
    nodeRadius: between(from.nodeRadius, to.nodeRadius, share),
  };
}

class Stage {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    /** @type {Scene} */
    this.scene = {states: [], calls: [], ringed: new Set(), chosen: null, struck: null};
    /** @type {Picture} What is on the canvas now. */
    this.picture = {points: [], discs: [], nodeRadius: 0};
    /** The animation frame that is waited for, or 0 at rest. */
    this.request = 0;
    new ResizeObserver(() => this.move(0)).observe(canvas);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.paint());
  }

  /**
   * @param {Scene} scene
   * @param {number} milliseconds How long the nodes may take to their new places.
   */
  show(scene, milliseconds) {
    const hasMoved = scene.states !== this.scene.states;
    this.scene = scene;
    if (hasMoved) this.move(matchMedia('(prefers-reduced-motion)').matches ? 0 : milliseconds);
    else this.paint();
  }

  /** @returns {Picture} */
  pictureAtRest() {
    const width = Math.max(1, this.canvas.clientWidth - 2 * STAGE_MARGIN);
    const height = Math.max(1, this.canvas.clientHeight - 2 * STAGE_MARGIN);
    const layout = layOut(this.scene.states, Math.min(3, Math.max(0.5, width / height)));
    const scale = Math.min(width / layout.width, height / layout.height);
    /** @param {Point} point */
    const onCanvas = ({x, y}) => ({
      x: STAGE_MARGIN + width / 2 + scale * (x - layout.width / 2),
      y: STAGE_MARGIN + height / 2 + scale * (y - layout.height / 2),
    });
    return {
      points: layout.points.map(onCanvas),
      discs: layout.discs.map((disc) => (
        {...disc, ...onCanvas(disc), radius: scale * disc.radius, opacity: 1})),
      nodeRadius: scale * NODE_RADIUS,
    };
  }

  /** @param {number} milliseconds */
  move(milliseconds) {
    cancelAnimationFrame(this.request);
    const from = this.picture;
    const to = this.pictureAtRest();
    const start = performance.now();
    const advance = () => {
      const share = (performance.now() - start) / milliseconds;
      const isMoving = share < 1 && from.points.length === to.points.length;
      this.picture = isMoving ? pictureBetween(from, to, share * share * (3 - 2 * share)) : to;
      this.request = isMoving ? requestAnimationFrame(advance) : 0;
      this.paint();
    };
    advance();
  }

  paint() {
    const {canvas} = this;
    // Setting the size also clears it.
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = canvas.getContext('2d');
    if (!context || this.scene.states.length === 0) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    new Painter(context, this.picture, this.scene).paint();
  }

  /**
   * @param {MouseEvent} event
   * @returns {?number}
   */
  nodeAt({offsetX, offsetY}) {
    let nearest = null;
    let least = this.picture.nodeRadius + 5;
    for (const [node, {x, y}] of this.picture.points.entries()) {
      const distance = Math.hypot(x - offsetX, y - offsetY);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }
}
