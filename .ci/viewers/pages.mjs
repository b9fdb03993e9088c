// Opens pages in Chromium with no network, wide and narrow, works their controls, and fails on any fault of layout, error or request.
// Usage: node pages.mjs PAGE.html...   Screenshots are left beside each page.
import { pathToFileURL } from "node:url";
import { launch } from "./browser.mjs";

const windows = { wide: { width: 1400, height: 900 }, narrow: { width: 390, height: 844 } };

// Runs in the page.
function layoutFaults() {
  const boxes = (selector) =>
      [...document.querySelectorAll(selector)].map((each) => each.getBoundingClientRect()).filter((box) => box.width);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const faults = document.documentElement.scrollWidth > innerWidth ? ["the page is wider than its window"] : [];
  if (!document.getElementById("view")) return faults;

  const bars = boxes(".modebar-group"), [view] = boxes("#view"), answers = boxes("#answers > div");
  const isUnderBar = (box) => bars.some((bar) => meet(bar, box));
  const checks = {
    "there is no tool bar or no legend": bars.length === 0 || boxes(".legend").length === 0,
    "a legend or a title lies under a tool bar": boxes(".legend, .gtitle, .colorbar").some(isUnderBar),
    "the four answers are not on the first screen": answers.length !== 4 || answers.some((box) => box.bottom > innerHeight),
    "the curve is not on the first screen": view.top + view.height / 2 > innerHeight,
    "the iterations are on the first screen": boxes("#plots").some((box) => box.top < view.bottom),
    "a plot is wider than its place": [...document.querySelectorAll("figure")].some((each) => each.scrollWidth > each.clientWidth + 1),
  };
  return [...faults, ...Object.keys(checks).filter((fault) => checks[fault])];
}

// Runs in the page. The curve's colours are the only strong ones in the view, so they show whether it is drawn, and drawn whole.
async function pictureFaults(png) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))])), { width, height } = image;
  const canvas = new OffscreenCanvas(width, height).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const pixels = canvas.getImageData(0, 0, width, height).data;
  let strong = 0, atEdge = 0;
  for (let n = 0; n < width * height; n++) {
    const [r, g, b] = pixels.subarray(4 * n, 4 * n + 3), x = n % width, y = Math.floor(n / width);
    if (Math.max(r, g, b) - Math.min(r, g, b) < 100) continue;
    strong++;
    if (Math.min(x, y, width - 1 - x, height - 1 - y) < 2) atEdge++;
  }
  return strong < 30 ? ["the view shows no curve"] : atEdge > 0 ? ["the view is cropped"] : [];
}

const drawnCurve = (page) => page.evaluate(() => JSON.stringify([
  document.getElementById("view").data.findLast((trace) => trace.name === "curve")?.x,
  document.getElementById("label").textContent,
]));

async function controlFaults(page) {
  const faults = [], last = await drawnCurve(page), curve = page.locator("#layers").getByRole("button", { name: "curve", exact: true });
  await page.locator("#slider").press("Home");
  if (await drawnCurve(page) === last) faults.push("the slider changes nothing");
  await page.locator("#slider").press("End");
  if (await drawnCurve(page) !== last) faults.push("the slider does not come back");
  await page.locator("#slider").press("ArrowLeft");
  await page.locator("#play").click();
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();
  if (await drawnCurve(page) !== last) faults.push("playing does not end at the last state");
  await curve.click();
  if (await drawnCurve(page) === last) faults.push("the legend hides nothing");
  await curve.click();
  await page.selectOption("#colour", "curvature");
  if (await page.locator("#view .colorbar").count() !== 1) faults.push("the colours have no scale");
  faults.push(...await page.evaluate(layoutFaults));
  if (await page.locator("#along .scatterlayer .trace").count() < 1) faults.push("nothing is plotted along the curve");
  if (await page.locator("#plots .scatterlayer .trace").count() < 2) faults.push("nothing is plotted along the run");
  if (await page.evaluate(() => window.injected)) faults.push("the user's text ran as script");
  return faults;
}

async function faultsOf(browser, path) {
  const context = await browser.newContext({ offline: true, viewport: windows.wide });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("console", (message) => message.type() === "error" && faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`script: ${error.message}`));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(`request: ${request.url()}`));
  await page.goto(pathToFileURL(path).href);

  const isReport = await page.locator("#slider").count() > 0;
  for (const [name, size] of Object.entries(windows)) {
    await page.setViewportSize(size);
    // Plotly follows a new size a moment later.
    await page.waitForFunction(() => [...document.querySelectorAll(".js-plotly-plot")]
      .every((plot) => !plot.clientWidth || Math.abs(plot.querySelector(".main-svg").clientWidth - plot.clientWidth) <= 1));
    const found = await page.evaluate(layoutFaults);
    await page.screenshot({ path: path.replace(/\.html$/, `-${name}.png`), fullPage: !isReport });
    if (isReport) {
      const picture = await page.locator("#view").screenshot({ style: "#overlay, .modebar { visibility: hidden }" });
      found.push(...await page.evaluate(pictureFaults, picture.toString("base64")));
    }
    faults.push(...found.map((fault) => `${name}: ${fault}`));
  }

  if (isReport) {
    faults.push(...await controlFaults(page));
  } else if (!await page.evaluate(() => document.images.length > 0 && [...document.images].every((image) => image.naturalWidth > 0))) {
    faults.push("a figure does not load");
  }

  await context.close();
  return faults;
}

const browser = await launch();
for (const path of process.argv.slice(2)) {
  const faults = await faultsOf(browser, path);
  console.log(`${path}: ${faults.length ? faults.join("; ") : "ok"}`);
  if (faults.length) process.exitCode = 1;
}
await browser.close();
