// Draws one picture of the network on a canvas.
'use strict';

/**
 * In pixels.
 * @typedef {object} Picture
 * @property {Point[]} points
 * @property {(Disc & {opacity: number})[]} discs
 * @property {number} nodeRadius
 */
/**
 * @typedef {object} Scene
 * @property {NodeState[]} states
 * @property {Call[]} calls
 * @property {Set<number>} ringed
 * @property {?number} chosen
 * @property {?number} struck The node whose lost call is marked.
 */

const LEAST_RADIUS_WITH_ID = 7.5;

/**
 * Greens, blues and purples, since orange and red stand for the rumor and for what went wrong.
 * @param {number} leader
 * @param {number} opacity
 */
function clusterColour(leader, opacity) {
  return `oklch(52% 0.14 ${135 + 200 * ((0.6 + leader * 0.618034) % 1)} / ${opacity})`;
}

class Painter {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Picture} picture
   * @param {Scene} scene
   */
  constructor(context, picture, scene) {
    const style = getComputedStyle(document.body);
    /** @param {string} name */
    const colour = (name) => style.getPropertyValue(`--${name}`);
    this.colours = {
      card: colour('card'),
      ink: colour('ink'),
      faint: colour('faint'),
      rumor: colour('rumor'),
      alarm: colour('alarm'),
    };
    this.context = context;
    this.picture = picture;
    this.scene = scene;
  }

  paint() {
    const {ringed, calls, chosen, states, struck} = this.scene;
    for (const disc of this.picture.discs) this.disc(disc);
    /** @param {Call} call */
    const isMarked = (call) =>
      [call.speaker, call.listener].some((node) => node === chosen || ringed.has(node));
    const marked = calls.filter(isMarked);
    const others = calls.filter((call) => !isMarked(call));
    const opacity = Math.min(0.8, 5 / Math.sqrt(calls.length)) * (marked.length > 0 ? 0.5 : 1);
    for (const call of others) this.arrow(call, opacity, 1.2);
    for (const [node, state] of states.entries()) this.node(node, state);
    for (const call of marked) this.arrow(call, 1, marked.length > 30 ? 1.2 : 2);
    const lost = calls.find((call) => call.caller === struck);
    if (lost) this.arrow(lost, 1, 4, this.colours.alarm);
    for (const node of ringed) this.ring(node, this.colours.alarm, 3);
    if (chosen !== null) this.ring(chosen, this.colours.ink, ringed.has(chosen) ? 7 : 3);
  }

  /**
   * @param {Point} centre
   * @param {number} radius
   */
  circle({x, y}, radius) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /** @param {string} colour */
  fill(colour) {
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /**
   * @param {string} colour
   * @param {number} width
   * @param {number[]} dashes
   */
  stroke(colour, width, dashes = []) {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.setLineDash(dashes);
    this.context.stroke();
  }

  /** @param {Disc & {opacity: number}} disc */
  disc(disc) {
    this.circle(disc, disc.radius);
    this.fill(clusterColour(disc.leader, 0.16 * disc.opacity));
    const width = Math.min(2, Math.max(1, this.picture.nodeRadius / 3));
    if (!disc.isLed) this.stroke(this.colours.alarm, width * disc.opacity + 0.01, [4, 4]);
    else if (disc.active) this.stroke(clusterColour(disc.leader, disc.opacity), width);
  }

  /**
   * @param {Point} centre
   * @param {number} reach
   */
  cross({x, y}, reach) {
    this.context.beginPath();
    for (const side of [reach, -reach]) {
      this.context.moveTo(x - side, y - reach);
      this.context.lineTo(x + side, y + reach);
    }
  }

  /**
   * @param {number} node
   * @param {NodeState} state
   */
  node(node, {follow, failed, informed, crashed}) {
    const {context, colours} = this;
    const {x, y} = this.picture.points[node];
    const radius = this.picture.nodeRadius;
    if (failed) {
      this.cross({x, y}, (crashed ? 0.75 : 0.55) * radius);
      this.stroke(crashed ? colours.alarm : colours.faint, Math.max(1, radius / (crashed ? 3 : 5)));
      return;
    }
    const uninformed = follow === null ? colours.faint : clusterColour(follow, 1);
    if (follow === node) {
      this.circle({x, y}, radius + Math.max(1, radius / 5));
      this.fill(colours.ink);
    }
    this.circle({x, y}, radius);
    this.fill(informed ? colours.rumor : uninformed);
    if (radius < LEAST_RADIUS_WITH_ID) return;
    context.font = `${radius * (node < 1000 ? 0.95 : 0.7)}px system-ui, sans-serif`;
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    context.fillStyle = informed ? '#000' : follow === null ? colours.ink : '#fff';
    context.fillText(String(node), x, y + 0.5);
  }

  /** @param {Call} call */
  colourOf({hasRumor, isEmpty}) {
    return hasRumor ? this.colours.rumor : isEmpty ? this.colours.faint : this.colours.ink;
  }

  /**
   * Points the way the message went. It bends to its left, which keeps the two ways between a pair
   * of nodes apart. A lost call ends halfway, in a cross.
   * @param {Call} call
   * @param {number} opacity
   * @param {number} width
   * @param {string} colour
   */
  arrow(call, opacity, width, colour = this.colourOf(call)) {
    const {context, colours} = this;
    const [from, to] = [call.speaker, call.listener].map((node) => this.picture.points[node]);
    const bend = {
      x: (from.x + to.x) / 2 + (to.y - from.y) / 10,
      y: (from.y + to.y) / 2 - (to.x - from.x) / 10,
    };
    /** @type {(end: Point, distance: number, turn?: number) => [number, number]} */
    const towardBend = (end, distance, turn = 0) => {
      const angle = Math.atan2(bend.y - end.y, bend.x - end.x) + turn;
      return [end.x + distance * Math.cos(angle), end.y + distance * Math.sin(angle)];
    };
    const radius = this.picture.nodeRadius;
    const halfway = {x: (from.x + 2 * bend.x + to.x) / 4, y: (from.y + 2 * bend.y + to.y) / 4};
    const [x, y] = call.isLost ? [halfway.x, halfway.y] : towardBend(to, radius);
    context.globalAlpha = call.hasRumor ? Math.sqrt(opacity) : opacity;
    context.beginPath();
    // A lost pull never reached the node that would have spoken.
    const start = call.isLost && !call.isPush ? to : from;
    const guide = call.isLost ? pointBetween(start, bend, 0.5) : bend;
    context.moveTo(...towardBend(start, radius));
    context.quadraticCurveTo(guide.x, guide.y, x, y);
    this.stroke(colour, width, call.isPush ? [] : [5, 3]);
    const head = 3 * width + radius / 3;
    if (call.isLost) {
      context.globalAlpha = 1;
      this.cross(halfway, head / 2);
      this.stroke(colours.alarm, width + 0.5);
    } else {
      context.beginPath();
      context.moveTo(x, y);
      for (const turn of [0.4, -0.4]) context.lineTo(...towardBend({x, y}, head, turn));
      this.fill(colour);
    }
    context.globalAlpha = 1;
  }

  /**
   * @param {number} node
   * @param {string} colour
   * @param {number} distance From the node's edge.
   */
  ring(node, colour, distance) {
    this.circle(this.picture.points[node], Math.max(4, this.picture.nodeRadius) + distance);
    this.stroke(this.colours.card, 5);
    this.stroke(colour, 3);
  }
}
