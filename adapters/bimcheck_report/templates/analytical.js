// The analytical model's lines and marks, still or swinging in a mode.
class Analytical {
  constructor(arrays, palette, scene, colours) {
    this.arrays = arrays;
    this.points = metres(arrays["model.points"]);
    this.owners = arrays["model.owners"];
    this.swing = { value: 0 }; // m, of the point that moves most
    this.motion = new THREE.BufferAttribute(new Float32Array(this.points.length), 3);
    const position = new THREE.BufferAttribute(this.points, 3);
    const owner = new THREE.BufferAttribute(Float32Array.from(this.owners), 1);
    const outlines = {
      fixed: "false",
      support: "abs(at.x) * 2. > at.y + 1.",
      pin: "length(at) > 1. || length(at) < .5",
    };
    this.drawn = ["plate", "link", "arm", "member", "fixed", "support", "pin"].map((kind) => {
      const [first, last] = arrays[`model.range.${kind}`];
      const geometry = new THREE.BufferGeometry()
        .setAttribute("position", position).setAttribute("owner", owner).setAttribute("motion", this.motion);
      geometry.setDrawRange(first, last - first);
      const colour = `vec3(${colours[kind === "fixed" ? "support" : kind]}) / 255.`;
      const outline = outlines[kind] ? `vec2 at = gl_PointCoord * 2. - 1.; if (${outlines[kind]}) discard;` : "";
      const size = (kind === "pin" ? 7 : 9) * Math.min(devicePixelRatio, 2);
      const material = palette.material(LOOK.solid, LOOK.through, `${outline} gl_FragColor = vec4(${colour}, 1.);`, {
        declare: "attribute vec3 motion; uniform float swing;",
        vertex: `place += swing * motion; gl_PointSize = ${size.toFixed(1)};`,
        uniforms: { swing: this.swing },
      });
      return addDrawn(scene, outline ? THREE.Points : THREE.LineSegments, geometry, material);
    });
  }

  // Each point moves with its node, as on a rigid arm. The largest motion is 1.
  setMode(name) {
    const { [name]: shape, "model.nodes": nodes, "model.places": places } = this.arrays;
    const [point, arm, turn] = [0, 1, 2].map(() => new THREE.Vector3());
    let largest = 1;
    nodes.forEach((node, i) => {
      arm.fromArray(this.points, 3 * i).addScaledVector(point.fromArray(places, 3 * node), -0.001);
      turn.fromArray(shape, 6 * node + 3).divideScalar(100).cross(arm);
      point.fromArray(shape, 6 * node).add(turn).toArray(this.motion.array, 3 * i);
      largest = Math.max(largest, point.length());
    });
    this.motion.array.forEach((value, i, motion) => (motion[i] = value / largest));
    this.motion.needsUpdate = true;
  }

  // The element of the nearest line that passes within `angle` of the ray.
  pointedAt(ray, angle, isShown) {
    const [a, b, onRay] = [0, 1, 2].map(() => new THREE.Vector3());
    let [found, least] = [undefined, angle];
    for (const kind of ["member", "plate"]) {
      const [first, last] = this.arrays[`model.range.${kind}`];
      for (let i = first; i < last; i += 2) {
        if (!isShown(this.owners[i])) continue;
        const gap = ray.distanceSqToSegment(a.fromArray(this.points, 3 * i), b.fromArray(this.points, 3 * i + 3), onRay);
        const off = Math.sqrt(Math.abs(gap)) / onRay.distanceTo(ray.origin);
        if (off < least) [found, least] = [this.owners[i], off];
      }
      if (found !== undefined) break;
    }
    return found;
  }
}
