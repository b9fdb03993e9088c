// Where to look from. Plotly's camera has a fixed angle of view, and works about the middle of the axes' box.
const halfView = Math.tan(Math.PI / 8);
const vector = ({ x, y, z }) => [x, y, z], named = ([x, y, z]) => ({ x, y, z });
const mean = (points) => times(points.reduce((sum, point) => plus(sum, point), [0, 0, 0]), 1 / points.length);

function basis(toEye, up = [0, 0, 1]) {
  const back = unit(toEye), right = unit(cross(up, back));
  return { right, up: cross(back, right), back };
}

// Where the curve looks widest and its surface faces, and no arrow points at the eye. Of views that are as good, the usual one.
function bestDirection(curve, facing, arrows, elevations) {
  const middle = mean(curve), offsets = curve.map((point) => plus(point, middle, -1));
  const moment = (a, b) => offsets.reduce((sum, offset) => sum + dot(offset, a) * dot(offset, b), 0);
  const candidates = elevations.flatMap((degrees) => Array.from({ length: 12 }, (_, n) => {
    const [rise, turn] = [degrees, 30 * n - 60].map((angle) => angle * Math.PI / 180);
    const toEye = [Math.cos(rise) * Math.cos(turn), Math.cos(rise) * Math.sin(turn), Math.sin(rise)];
    const { right, up } = basis(toEye), wide = moment(right, right), high = moment(up, up);
    const area = Math.sqrt(Math.max(0, wide * high - moment(right, up) ** 2)) + 0.05 * (wide + high);
    const preference = (1 + 0.12 * Math.cos(n * Math.PI / 6)) * (1 - Math.abs(degrees) / 200) * Math.exp(3 * dot(toEye, facing));
    const endOn = Math.max(0, ...arrows.map((arrow) => dot(arrow, cross(right, [0, 0, 1])) ** 8));
    return { toEye, score: area * preference * (1 - 0.5 * endOn) };
  }));
  return candidates.reduce((best, each) => (each.score > best.score ? each : best)).toEye;
}

// The nearest camera in a direction that has all points within a share of the view.
function fitted(points, toEye, aspect, share) {
  const { right, up, back } = basis(toEye), slopes = [share * halfView * aspect, share * halfView];
  const sides = [right, up].map((side, n) => {
    const [low] = extent(points.map((point) => dot(point, side) - slopes[n] * dot(point, back)));
    const [, high] = extent(points.map((point) => dot(point, side) + slopes[n] * dot(point, back)));
    return { middle: (low + high) / 2, distance: (high - low) / (2 * slopes[n]) };
  });
  const distance = Math.max(sides[0].distance, sides[1].distance), [near, far] = extent(points.map((point) => dot(point, back)));
  const across = plus(times(right, sides[0].middle), up, sides[1].middle);
  const eye = plus(across, back, Math.max(distance, far + 0.3));
  return { eye: named(eye), center: named(plus(across, back, (near + far) / 2)), up: named([0, 0, 1]) };
}

// In pixels from the view's top left corner.
function projected(point, camera, width, height) {
  const eye = vector(camera.eye), { right, up, back } = basis(plus(eye, vector(camera.center), -1), vector(camera.up));
  const ray = plus(point, eye, -1), scale = height / (-2 * halfView * dot(ray, back));
  return [width / 2 + scale * dot(ray, right), height / 2 - scale * dot(ray, up)];
}

