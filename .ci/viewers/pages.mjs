// Opens pages in headless Chromium with no network, works their sliders, and fails on any console error or request.
// Usage: node pages.mjs PAGE.html...   A screenshot is left beside each page.
import { execSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
  args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
});

const drawnCurve = (page) => page.evaluate(() => JSON.stringify(document.getElementById("view").data.at(-1).x) + document.getElementById("label").textContent);

async function faultsOf(path) {
  const context = await browser.newContext({ offline: true, viewport: { width: 1400, height: 900 } });
  const page = await context.newPage();
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`script: ${error.message}`));
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || faults.push(`request: ${request.url()}`));
  await page.goto(pathToFileURL(path).href);

  if (await page.locator("#slider").count()) {
    await page.waitForSelector("#view canvas");
    const last = await drawnCurve(page);
    await page.locator("#slider").press("Home");
    if (await drawnCurve(page) === last) faults.push("the slider changes nothing");
    await page.locator("#slider").press("End");
    if (await drawnCurve(page) !== last) faults.push("the slider does not come back");
    if (await page.locator("#plots .scatterlayer .trace").count() < 3) faults.push("the plots are empty");
    if (await page.evaluate(() => window.injected)) faults.push("the user's text ran as script");
  } else if (!await page.evaluate(() => document.images.length > 0 && [...document.images].every((image) => image.naturalWidth > 0))) {
    faults.push("a figure does not load");
  }

  await page.waitForTimeout(500);
  await page.screenshot({ path: path.replace(/\.html$/, ".png"), fullPage: !await page.locator("#slider").count() });
  await context.close();
  return faults;
}

for (const path of process.argv.slice(2)) {
  const faults = await faultsOf(path);
  console.log(`${path}: ${faults.length ? faults.join("; ") : "ok"}`);
  if (faults.length) process.exitCode = 1;
}
await browser.close();
