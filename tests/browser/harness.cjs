// Draws graphs with the sugi on PATH, and opens the files in headless Chromium.
const assert = require("node:assert/strict");
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { after, before, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

/** @import { Browser, BrowserContextOptions, Page } from "playwright-core" */

/**
 * @typedef {object} Given
 * @property {string} graph
 * @property {() => void} [prepare] makes the files that the graph names
 * @property {string[]} [flags]
 * @property {RegExp} [warns]
 * @property {BrowserContextOptions} [device]
 */

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "sugi-browser-"));
/** @type {Browser} */
let browser;

before(async () => {
  const name = process.env.CHROMIUM ?? "chromium";
  const executablePath = execFileSync("sh", ["-c", 'command -v "$1"', "sh", name], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  fs.rmSync(folder, { recursive: true });
  await browser.close();
});

/**
 * Runs sugi in the tests' folder.
 * @param {string} graph
 * @param {string[]} flags
 * @returns {string} its warnings
 */
function sugi(graph, ...flags) {
  const { status, stderr } = spawnSync("sugi", flags, { input: graph, cwd: folder, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return stderr;
}

/**
 * A test of one graph's page. It also fails if the page throws, complains, opens a dialog, or asks for
 * anything but the folder's own pages.
 * @param {string} title
 * @param {Given} given
 * @param {(page: Page) => Promise<void>} check
 */
function pageTest(title, { graph, prepare, flags = [], warns = /^$/, device }, check) {
  test(title, async () => {
    prepare?.();
    assert.match(sugi(graph, ...flags, "-o", "page.html"), warns);
    const page = await browser.newPage({ viewport: { width: 1000, height: 700 }, offline: true, ...device });
    page.setDefaultTimeout(120_000);
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => /^(file:.*\.html.*|data:.*)$/.test(request.url()) || faults.push(request.url()));
    page.on("dialog", (dialog) => {
      faults.push(dialog.message());
      return dialog.dismiss();
    });
    try {
      await page.goto(pathToFileURL(path.join(folder, "page.html")).href);
      await check(page);
      assert.deepEqual(faults, []);
    } finally {
      const album = process.env.SCREENSHOTS;
      if (album) await page.screenshot({ path: path.join(album, `${title.replace(/\W+/g, "-")}.png`) });
      await page.close();
    }
  });
}

/**
 * Where a node is in the window, or an edge by its title, such as "a->b".
 * @param {Page} page
 * @param {string} name
 * @returns {Promise<{ x: number, y: number, width: number }>} its middle, and its width
 */
function placeOf(page, name) {
  return page.evaluate((wanted) => {
    const titles = [...document.querySelectorAll("#sugi-sheet title")];
    const group = titles.find((title) => title.textContent === wanted)?.parentElement;
    const shape = group?.querySelector("path, ellipse, polygon");
    if (!group || !shape) throw new Error(`the picture has no ${wanted}`);
    const { x, y, width, height } = shape.getBoundingClientRect();
    if (!(shape instanceof SVGPathElement)) return { x: x + width / 2, y: y + height / 2, width };
    const half = shape.getPointAtLength(shape.getTotalLength() / 2).matrixTransform(shape.getScreenCTM() ?? undefined);
    return { x: half.x, y: half.y, width };
  }, name);
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function clickOn(page, name) {
  const { x, y } = await placeOf(page, name);
  await page.mouse.click(x, y);
}

/**
 * @param {Page} page
 * @param {string} selector
 * @returns {Promise<string>} the titles of the lit shapes that it selects
 */
async function lit(page, selector) {
  return (await page.locator(`.sugi-lights ${selector} > title`).allTextContents()).sort().join(" ");
}

module.exports = { clickOn, folder, lit, pageTest, placeOf, sugi };
