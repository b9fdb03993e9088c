// The page's data, and the triangles that it stands for. A point is [x, y, z], and a mesh has Plotly's x, y, z, i, j and k.
const packings = { f32: Float32Array, f64: Float64Array, i32: Int32Array };
const data = JSON.parse(document.getElementById("data").textContent, (_, value) => {
  const kind = Object.keys(packings).find((key) => value?.[key] !== undefined);
  return kind ? Array.from(new packings[kind](Uint8Array.from(atob(value[kind]), (c) => c.charCodeAt(0)).buffer)) : value;
});

const axes = ["x", "y", "z"];
const plus = (a, b, times = 1) => a.map((v, n) => v + times * b[n]);
const times = (a, factor) => a.map((v) => v * factor);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => times(a, 1 / Math.hypot(...a));
const extent = (values) => values.reduce(([low, high], v) => [v < low ? v : low, v > high ? v : high], [Infinity, -Infinity]);
const triples = (flat) => Array.from({ length: flat.length / 3 }, (_, n) => flat.slice(3 * n, 3 * n + 3));

// Points are stored about the scene's centre. Far from the origin they stay so, as WebGL has single precision only.
const isFar = Math.hypot(...data.centre) > 100 * data.radius;
const placed = (point) => (isFar ? point : plus(point, data.centre));
const pointsOf = (flat) => triples(flat).map(placed);
const columns = (points) => Object.fromEntries(axes.map((axis, n) => [axis, points.map((point) => point[n])]));

function meshOf(points, triangles) {
  const [i, j, k] = [0, 1, 2].map((n) => triangles.map((triangle) => triangle[n]));
  return { ...columns(points), i, j, k };
}

// Plotly blends translucent triangles in the order given.
function backToFront(points, triangles, toEye) {
  const depths = points.map((point) => dot(point, toEye)), depth = ([a, b, c]) => depths[a] + depths[b] + depths[c];
  return triangles.sort((a, b) => depth(a) - depth(b));
}

// The counterpart of Extrusion.ToSolid, for several at once. It also gives each vertex's station.
function extruded(frame, extrusions) {
  const points = [], triangles = [], stations = [];
  for (const { spine, outline, from, to, scale } of extrusions) {
    const { centres, first, second } = frame.spines[spine], corners = data.outlines[outline].corners;
    const count = corners.length / 2, rings = to - from + 5;
    for (let ring = 0; ring < rings; ring++) {
      const station = Math.min(Math.max(from + ring - 2, from), to), size = ring === 0 || ring === rings - 1 ? 0 : scale;
      const start = points.length;
      for (let k = 0; k < count; k++) {
        const along = (n) => centres[n] + size * (corners[2 * k] * first[n] + corners[2 * k + 1] * second[n]);
        points.push(placed([0, 1, 2].map((n) => along(3 * station + n))));
        stations.push(station);
        const here = start + k, next = start + (k + 1) % count;
        if (ring > 0) triangles.push([here - count, next - count, next], [here - count, next, here]);
      }
    }
  }
  return { mesh: meshOf(points, triangles), stations };
}

const centreline = (frame) => pointsOf(frame.spines[0].centres);
const centrelines = (frame) => frame.spines.slice(0, frame.members).map((spine) => pointsOf(spine.centres));

// One line with a gap between the members.
const broken = (frame) => centrelines(frame).flatMap((points) => [...points, [null, null, null]]).slice(0, -1);

function sheetOf(frame) {
  const rim = centreline(frame), apex = placed(frame.apex);
  const inner = rim.map((point) => plus(apex, plus(point, apex, -1), 0.001));
  const triangles = rim.slice(1).flatMap((_, n) => [[n, n + 1, rim.length + n], [n + 1, rim.length + n + 1, rim.length + n]]);
  return meshOf([...rim, ...inner], triangles);
}

// Linear between samples whose x rises.
function valueAt(x, y, at) {
  let low = 0, high = x.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle; else high = middle;
  }
  return y[low] + (y[high] - y[low]) * Math.min(1, Math.max(0, (at - x[low]) / (x[high] - x[low]) || 0));
}

