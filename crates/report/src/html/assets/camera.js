// Vectors, and an orthographic camera that turns about an up axis.

const add = (a, b, k = 1) => a.map((x, i) => x + k * b[i]);
const scale = (a, k) => a.map((x) => x * k);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => scale(a, 1 / (Math.hypot(...a) || 1));
const place = (m, p) => [0, 1, 2].map((i) => m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i]);

/** The middle of the points' box, and the radius about it that holds them all. */
function enclose(points) {
  if (!points.length) return { centre: [0, 0, 0], radius: 1 };
  const extreme = (pick) => points.reduce((a, p) => a.map((x, i) => pick(x, p[i])));
  const centre = scale(add(extreme(Math.min), extreme(Math.max)), 0.5);
  return { centre, radius: points.reduce((r, p) => Math.max(r, Math.hypot(...add(p, centre, -1))), 1e-6) };
}

class Camera {
  constructor(up, whole) {
    this.up = up;
    this.whole = whole;
    const seed = Math.abs(up[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0];
    this.east = unit(add(seed, up, -dot(seed, up)));
    this.home = { yaw: -1.0, pitch: 0.66, ...whole };
    this.pose = this.home;
  }

  /** Unit vectors to the screen's right, to its top and towards the eye. */
  axes({ yaw, pitch } = this.pose) {
    const level = add(scale(this.east, Math.cos(yaw)), cross(this.up, this.east), Math.sin(yaw));
    const eye = add(scale(level, Math.cos(pitch)), this.up, Math.sin(pitch));
    const right = cross(this.up, level);
    return [right, cross(eye, right), eye];
  }

  /** World to clip space, column by column. */
  matrix(aspect, pose = this.pose) {
    const [right, top, eye] = this.axes(pose);
    const half = pose.radius * 1.08;
    const rows = [
      [scale(right, 1 / (half * Math.max(aspect, 1))), pose.centre],
      [scale(top, Math.min(aspect, 1) / half), pose.centre],
      [scale(eye, -1 / (1.5 * this.whole.radius)), this.whole.centre],
    ].map(([axis, origin]) => [...axis, -dot(axis, origin)]);
    return [0, 1, 2, 3].flatMap((column) => [...rows.map((row) => row[column]), column === 3 ? 1 : 0]);
  }

  turn(dx, dy) {
    const pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pose.pitch + dy));
    this.pose = { ...this.pose, yaw: this.pose.yaw - dx, pitch };
  }

  /** Moves the picture; a unit is half the canvas' shorter side. */
  pan(dx, dy) {
    const [right, top] = this.axes();
    const half = this.pose.radius * 1.08;
    this.pose = { ...this.pose, centre: add(add(this.pose.centre, right, -dx * half), top, dy * half) };
  }

  /** Zooms about a place on the screen, in the units of `pan`. */
  zoom(factor, x, y) {
    const radius = Math.max(this.whole.radius / 500, Math.min(this.whole.radius * 5, this.pose.radius * factor));
    this.pan(-x, -y);
    this.pose = { ...this.pose, radius };
    this.pan(x, y);
  }

  /** The pose a share `t` of the way between two, turning the short way round. */
  static between(from, to, t) {
    const turn = Math.atan2(Math.sin(to.yaw - from.yaw), Math.cos(to.yaw - from.yaw));
    return {
      yaw: from.yaw + turn * t,
      pitch: from.pitch + (to.pitch - from.pitch) * t,
      radius: from.radius * (to.radius / from.radius) ** t,
      centre: add(scale(from.centre, 1 - t), to.centre, t),
    };
  }
}
