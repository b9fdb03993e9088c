// The 3D view, its legend, and what is drawn over it.
const ink = "#1d2733", font = { family: "system-ui, sans-serif", size: 12, color: ink };
const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// An entry of a legend, which shows and hides what it names.
function chip(name, colour, isOn, toggle) {
  const swatch = element("i"), button = element("button", { type: "button" }, swatch, name);
  swatch.style.background = colour;
  button.setAttribute("aria-pressed", isOn);
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", isOn = !isOn);
    toggle(isOn);
  });
  return button;
}

function makeView(container) {
  const frames = data.frames, last = frames.at(-1), grey = "#7a8591";
  const hidden = new Set(["axes", ...(data.lead.length ? [] : [data.firstName])]);
  const props = data.props.map((prop) => ({ ...prop, vertices: pointsOf(prop.points), triangles: triples(prop.corners) }));
  let frame = last, quantity = "", camera, sortedFor, isMoved = false, cursor = null, mode;

  // One box for all frames, so that moving the slider moves the curve and not the axes.
  const girth = Math.max(...[last.spines[0].first, last.spines[0].second].flatMap((half) => extent(half).map(Math.abs)));
  const drawn = frames.flatMap((each) => each.spines.flatMap((spine) => pointsOf(spine.centres)));
  const all = [...drawn, ...props.flatMap((prop) => prop.vertices)].filter((point) => point.every(Number.isFinite));
  const margin = 2 * girth + 0.08 * data.radius;
  const box = axes.map((_, n) => extent(all.map((point) => point[n]))).map(([low, high]) => [low - margin, high + margin]);
  const middle = box.map(([low, high]) => (low + high) / 2), longest = Math.max(...box.map(([low, high]) => high - low));
  const zoom = 0.7 / Math.max(data.radius, longest / 100), inScene = (point) => times(plus(point, middle, -1), zoom);

  // The picture is of the curve, with those bodies in full that are not much larger.
  const centre = placed([0, 0, 0]), isNear = (point) => Math.hypot(...plus(point, centre, -1)) < 2.2 * data.radius;
  const near = props.filter((prop) => prop.vertices.every(isNear));
  const settled = data.lead.length ? drawn : last.spines.flatMap((spine) => pointsOf(spine.centres));
  const focus = () => [
    ...settled,
    ...near.filter((prop) => !hidden.has(data.layers[prop.layer].name)).flatMap((prop) => prop.vertices),
    ...(last.apex ? [placed(last.apex)] : []),
  ];
  const elevations = last.apex ? [24] : [22, 38, 54, ...(data.facing[2] < -0.3 ? [-38] : [])];
  const arrows = last.extrusions.filter(({ layer }) => ["reactions", "moments"].includes(data.layers[layer].name))
    .map(({ spine }) => triples(last.spines[spine].centres)).map((shaft) => unit(plus(shaft.at(-1), shaft[0], -1)));
  const toEye = bestDirection(centrelines(last).flat().filter((_, n) => n % Math.ceil(last.members / 4) === 0), data.facing, arrows, elevations);

  function fit() {
    const corners = box[0].flatMap((x) => box[1].flatMap((y) => box[2].map((z) => [x, y, z])));
    const points = (hidden.has("axes") ? focus() : corners).filter((point) => point.every(Number.isFinite)).map(inScene);
    const share = (hidden.has("axes") ? 0.86 : 0.76) / (1 + girth / data.radius);
    camera = fitted(points, toEye, container.clientWidth / container.clientHeight, share);
    isMoved = false;
  }

  function surface(layer, mesh, more) {
    const relief = layer.opacity < 0.3 ? 0.15 : 0.46, matt = { ambient: 1.02 - relief, diffuse: relief, specular: 0.02 };
    const glossy = { ambient: 0.58, diffuse: 0.55, specular: 0.15 };
    const epsilons = { vertexnormalsepsilon: 0, facenormalsepsilon: 0 };
    // A raking light shows the relief of a surface.
    const [lighting, x, y] = ["surface", "obstacle", "sheet"].includes(layer.name) ? [matt, -260, 300] : [glossy, -90, 220];
    return {
      type: "mesh3d", name: layer.name, color: layer.colour, opacity: layer.opacity, hoverinfo: "skip", ...mesh, ...more,
      lighting: { ...lighting, roughness: 0.45, fresnel: 0.05, ...epsilons }, lightposition: { x, y, z: 0 },
    };
  }

  const line = (name, points, color, width) =>
    ({ type: "scatter3d", mode: "lines", name, hoverinfo: "skip", ...columns(points), line: { color, width } });

  function curveStyle(stations) {
    const along = frame.along.find((each) => each.name === quantity), s = stations.map((n) => frame.stations[n]);
    const place = isFar ? "" : "<br>(%{x:.4g}, %{y:.4g}, %{z:.4g})";
    const hover = { customdata: s, hoverinfo: "all", hovertemplate: `s = %{customdata:.4g}${place}<extra></extra>` };
    if (!along) return hover;
    const [least, most] = extent(along.y), size = Math.max(-least, most) || 1;
    const bar = { orientation: "h", thickness: 8, len: 0.4, y: 0.015, yanchor: "bottom", ypad: 4, nticks: 4 };
    const colorbar = { ...bar, outlinewidth: 0, exponentformat: "e" };
    const range = { cmin: Math.min(least, most - 0.1 * size), cmax: most };
    return { ...hover, ...range, intensity: s.map((at) => valueAt(along.x, along.y, at)), colorscale: "Viridis", colorbar };
  }

  function traces() {
    const sleeves = frame.along.some((each) => each.name === quantity) ? ["contact", "self-contact"] : [];
    const extrusions = data.layers.flatMap((layer, n) => {
      const own = sleeves.includes(layer.name) ? [] : frame.extrusions.filter((extrusion) => extrusion.layer === n);
      const { mesh, stations } = extruded(frame, own);
      return own.length ? [surface(layer, mesh, layer.name === "curve" ? curveStyle(stations) : {})] : [];
    });
    const curve = data.layers.find((layer) => layer.name === "curve");
    const body = ({ layer, vertices, triangles, faceted }) =>
      surface(data.layers[layer], meshOf(vertices, backToFront(vertices, triangles, sortedFor)), { flatshading: faceted });
    return [
      ...frame.props.map(({ prop }) => body(props[prop])),
      ...(frame.apex ? [surface(data.layers[frame.sheet], sheetOf(frame))] : []),
      line(data.firstName, broken(frames[0]), grey, 3),
      // A real section may be thinner than a pixel.
      ...(girth < 0.005 * data.radius ? [line("curve", broken(frame), curve.colour, 4)] : []),
      ...extrusions,
      // Plotly shades in coordinates that it scales to the data's box, so that box is made a cube.
      { ...line("", [-1, 1].map((side) => middle.map((v) => v + side * longest)), grey, 1), opacity: 0 },
    ].filter((trace) => !hidden.has(trace.name));
  }

  function scene() {
    const made = { aspectmode: "manual", aspectratio: named(box.map(([low, high]) => zoom * (high - low))), camera };
    axes.forEach((axis, n) => {
      const grid = { nticks: 6, gridcolor: "#dde3ea", zeroline: false, showspikes: false, exponentformat: "e" };
      made[`${axis}axis`] = { range: box[n], visible: !hidden.has("axes"), ...grid };
    });
    return made;
  }

  function shape(tag, attributes, text = "") {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    made.textContent = text;
    return byId("overlay").appendChild(made);
  }

  // A mode swings over the view, which is far cheaper than to draw the scene anew.
  function drawMode(onScreen) {
    if (!mode) return;
    const shifts = triples(mode.shift), points = centrelines(frame).flatMap((line) => line.map((point, n) => [point, n ? "L" : "M"]));
    const path = (share) => points.map(([point, pen], n) => pen + onScreen(plus(point, shifts[n], 0.2 * share * data.radius))).join(" ");
    const swinging = shape("path", { d: path(1), class: "mode" });
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    const ease = { calcMode: "spline", keySplines: ".37 0 .63 1;.37 0 .63 1", dur: "2s", repeatCount: "indefinite" };
    swinging.append(shape("animate", { attributeName: "d", values: [1, -1, 1].map(path).join(";"), ...ease }));
  }

  // The axes' directions, the arrows' sizes, and the place that the pointer is at in a plot.
  function annotate() {
    const { clientWidth: width, clientHeight: height } = container, onScreen = (point) => projected(inScene(point), camera, width, height);
    const { right, up } = basis(towardEye(), vector(camera.up));
    byId("overlay").replaceChildren();
    axes.forEach((axis, n) => {
      const tip = (length) => [38 + length * right[n], height - 38 - length * up[n]];
      shape("line", { x1: 38, y1: height - 38, x2: tip(20)[0], y2: tip(20)[1] });
      shape("text", { x: tip(28)[0], y: tip(28)[1], class: "axis" }, axis);
    });
    drawMode(onScreen);
    const taken = [];
    for (const { layer, point, root, text } of frame.tags.filter((tag) => !hidden.has(data.layers[tag.layer].name))) {
      const [x, y] = onScreen(placed(point)), half = 3.8 * text.length + 4, at = Math.min(Math.max(x, half), width - half);
      const misses = (other, top) => Math.abs(other.at - at) > other.half + half || Math.abs(other.top - top) > 15;
      const isFree = (top) => top > 8 && top < height - 8 && taken.every((other) => misses(other, top));
      const top = (y < onScreen(placed(root))[1] ? [y - 13, y + 15] : [y + 15, y - 13]).find(isFree);
      if (top === undefined || x < 0 || x > width) continue;
      taken.push({ at, top, half });
      shape("text", { x: at, y: top, fill: data.layers[layer].colour, class: "tag" }, text);
    }
    if (cursor !== null) {
      const along = columns(centreline(frame)), [cx, cy] = onScreen(axes.map((axis) => valueAt(frame.stations, along[axis], cursor)));
      shape("circle", { cx, cy, r: 7 });
    }
    const remarks = [
      ...(frame.toScale ? [] : ["thickness not to scale"]),
      ...(isFar && !hidden.has("axes") ? [`axes count from (${data.centre.map((v) => +v.toPrecision(11)).join(", ")})`] : []),
    ];
    remarks.forEach((text, n) => shape("text", { x: width - 10, y: height - 14 - 16 * n, class: "remark" }, text));
  }

  const home = { name: "home", title: "Fit the view", icon: Plotly.Icons.home, click: () => { fit(); draw(); } };
  const buttons = [["toImage"], ["zoom3d", "pan3d", "orbitRotation", "tableRotation"], [home]];

  const towardEye = () => unit(plus(vector(camera.eye), vector(camera.center), -1));

  function draw() {
    sortedFor = towardEye();
    const layout = { scene: scene(), font, showlegend: false, margin: { l: 0, r: 0, t: 0, b: 0 } };
    [layout.width, layout.height] = [container.clientWidth, container.clientHeight];
    layout.scene.dragmode = container.layout?.scene.dragmode ?? "turntable";
    Plotly.react(container, traces(), layout, { displaylogo: false, modeBarButtons: buttons });
    annotate();
  }

  function follow(change) {
    if (!change["scene.camera"]) return;
    [camera, isMoved] = [change["scene.camera"], true];
    annotate();
  }

  const colours = new Map([...data.layers.map((layer) => [layer.name, layer.colour]), [data.firstName, grey], ["axes", "#dde3ea"]]);
  byId("layers").append(...[...colours].map(([name, colour]) => chip(name, colour, !hidden.has(name), (isOn) => {
    if (isOn) hidden.delete(name); else hidden.add(name);
    if (name === "axes") fit();
    draw();
  })));

  fit();
  draw();
  container.on("plotly_relayouting", follow);
  container.on("plotly_relayout", (change) => {
    follow(change);
    if (props.length && dot(sortedFor, towardEye()) < 0.97) requestAnimationFrame(draw);
  });
  // The view also grows with the column beside it, of which the window says nothing.
  new ResizeObserver(() => {
    if (!isMoved) fit();
    draw();
  }).observe(container);
  return {
    show(next, colouredBy) {
      if (next === frame && colouredBy === quantity) return;
      [frame, quantity] = [next, colouredBy];
      draw();
    },
    swing(next) {
      mode = next;
      annotate();
    },
    pointAt(s) {
      cursor = s;
      annotate();
    },
  };
}

