// The page of -Thtml, used as a person would.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { clickOn, folder, lit, pageTest, placeOf, sugi } = require("./harness.cjs");

/** @import { Page } from "playwright-core" */

const graph = `digraph player {
  app -> ui -> parser -> lexer -> buffer; app -> log; tests -> parser
  parser -> tree -> parser; ui -> log [label=errors]; ui -> log [label=clicks]
  log -> buffer [style=invis]; n7 [label="Colour picker"]
}`;
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

/**
 * @param {number} actual
 * @param {number} expected
 */
function assertNear(actual, expected) {
  assert.ok(Math.abs(actual - expected) < 1.5, `${actual} is not near ${expected}`);
}

/**
 * @param {Page} page
 * @param {string} name
 * @returns {Promise<boolean>} whether it is in the window, and under no panel
 */
async function isInSight(page, name) {
  const place = await placeOf(page, name);
  return page.evaluate(({ x, y }) => Boolean(document.elementFromPoint(x, y)?.closest(".node")), place);
}

/** @param {Page} page */
async function waitForRest(page) {
  await page.waitForFunction(() => document.getElementById("sugi-sheet")?.style.transform === "");
}

/**
 * A wheel's and a finger's moves reach the page some frames later.
 * @param {Page} page
 * @param {string} name
 * @param {number} least
 */
async function waitForWidth(page, name, least) {
  for (let frames = 0; (await placeOf(page, name)).width < least; frames++) {
    assert.ok(frames < 600, `${name} has not grown to ${least}`);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

pageTest("a drag pans, the wheel zooms at the pointer, and Fit goes back", { graph }, async (page) => {
  const start = await placeOf(page, "ui");
  assert.ok((await isInSight(page, "app")) && (await isInSight(page, "buffer")));
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 90, start.y + 40, { steps: 3 });
  await page.mouse.up();
  assert.equal(await lit(page, "g"), "");
  await page.mouse.wheel(0, -160);
  await waitForWidth(page, "ui", 1.4 * start.width);
  for (let isAtRest = 0; isAtRest < 2; isAtRest++) {
    const moved = await placeOf(page, "ui");
    assertNear(moved.x, start.x + 90);
    assertNear(moved.y, start.y + 40);
    await waitForRest(page);
  }
  await page.getByRole("button", { name: "Fit" }).click();
  assertNear((await placeOf(page, "ui")).x, start.x);
});

pageTest("a node lights what it reaches and what reaches it", { graph }, async (page) => {
  await clickOn(page, "parser");
  assert.equal(await lit(page, ".sugi-chosen"), "parser");
  assert.equal(await lit(page, ".sugi-after"), "buffer lexer lexer->buffer parser->lexer");
  assert.equal(await lit(page, ".sugi-before"), "app app->ui tests tests->parser ui ui->parser");
  assert.equal(await lit(page, ".sugi-both"), "parser->tree tree tree->parser");
  const rows = await page.locator("aside :is(h2, li > :first-child)").allTextContents();
  assert.deepEqual(rows.slice(0, 4), ["Incoming: 3 (reached by 4 in all)", "ui", "tests", "tree"]);
  assert.deepEqual(rows.slice(4), ["Outgoing: 2 (reaches 3 in all)", "lexer", "tree"]);
  await clickOn(page, "log");
  assert.equal(await lit(page, ".sugi-after"), "");
  await page.mouse.click(5, 690);
  assert.equal(await lit(page, "g"), "");
  assert.ok(await page.locator("aside").isHidden());
  await clickOn(page, "parser");
});

pageTest("a click near an edge chooses it, and it leads to either end", { graph }, async (page) => {
  for (const end of ["lexer", "buffer"]) {
    const { x, y } = await placeOf(page, "lexer->buffer");
    await page.mouse.click(x + 5, y);
    assert.equal(await lit(page, "g"), "buffer lexer lexer->buffer");
    await page.getByRole("button", { name: end, exact: true }).click();
    assert.equal(await lit(page, ".sugi-chosen"), end);
  }
});

pageTest("the address keeps the choice", { graph }, async (page) => {
  await clickOn(page, "ui");
  await page.getByRole("button", { name: "Edge from ui to log clicks" }).click();
  assert.match(page.url(), /#tail=ui&head=log&edge=2$/);
  await page.reload();
  assert.equal(await page.locator("h1").textContent(), "clicks");
  await page.goBack();
  await page.getByRole("heading", { name: "ui", exact: true }).waitFor();
  await page.goto(page.url().replace(/#.*/, "#node=gone&graph=9&edge=%"));
  await page.locator("aside").waitFor({ state: "hidden" });
});

pageTest("the keyboard alone finds, walks and moves", { graph }, async (page) => {
  await page.keyboard.type("/ER");
  assert.deepEqual(await page.getByRole("option").allTextContents(), ["lexer", "parser", "buffer", "Colour picker n7"]);
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  assert.equal(await lit(page, ".sugi-chosen"), "parser");
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal(await lit(page, ".sugi-chosen"), "ui");
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  assert.equal(await lit(page, ".sugi-chosen"), "app->ui");
  for (const key of ["Escape", "0"]) await page.keyboard.press(key);
  assert.equal(await lit(page, "g"), "");
  await waitForRest(page);
  const start = await placeOf(page, "ui");
  await page.keyboard.press("ArrowLeft");
  assertNear((await placeOf(page, "ui")).x, start.x + 80);
  await page.keyboard.press("+");
  assert.ok((await placeOf(page, "ui")).width > 1.4 * start.width);
  await page.keyboard.type("/zz");
  await page.getByText("No node has that").waitFor();
});

pageTest("a phone taps and pinches", { graph, device: PHONE }, async (page) => {
  assert.equal(await page.evaluate(() => document.querySelector("header")?.scrollWidth), PHONE.viewport.width);
  const start = await placeOf(page, "buffer");
  await page.touchscreen.tap(start.x, start.y);
  await page.getByRole("heading", { name: "buffer" }).waitFor();
  assert.ok(await isInSight(page, "buffer"));
  const before = await placeOf(page, "buffer");
  const fingers = await page.context().newCDPSession(page);
  for (const spread of [40, 50, 80]) {
    const touchPoints = [-1, 1].map((side, id) => ({ id, x: 180 + side * spread, y: 200 }));
    await fingers.send("Input.dispatchTouchEvent", { type: spread === 40 ? "touchStart" : "touchMove", touchPoints });
  }
  await fingers.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await waitForWidth(page, "buffer", 1.8 * before.width);
  await page.getByRole("combobox").tap();
  await page.getByRole("option", { name: "parser" }).tap();
  assert.ok(await isInSight(page, "parser"));
});

const linked = {
  graph: `digraph { a [URL="other.html?x=1&y=2" tooltip="about <a>" id=own class=mine]; a -> b
          b [image="icon.png" label=""]; c [image="icon.png" label=""] }`,
  prepare() {
    sugi("digraph { o }", "-o", "icon.png");
    fs.writeFileSync(path.join(folder, "other.html"), "<title>other</title>");
  },
};
pageTest("links, tooltips and images work", linked, async (page) => {
  assert.equal(await page.locator("#own.mine a").getAttribute("xlink:title"), "about <a>");
  const icon = `data:image/png;base64,${fs.readFileSync(path.join(folder, "icon.png"), "base64")}`;
  assert.deepEqual(await page.$$eval("image", (all) => all.map((image) => image.getAttribute("href"))), [icon, icon]);
  await clickOn(page, "a");
  assert.deepEqual(await page.locator("aside p").allTextContents(), ["about <a>", "other.html?x=1&y=2"]);
  await page.getByRole("complementary").getByRole("link").click();
  await page.waitForURL(/other\.html\?x=1&y=2$/);
  await page.goBack();
  await clickOn(page, "a");
  await page.waitForURL(/other\.html/);
});

const MARKUP = "</script></svg><img src=x onerror=alert(1)> #&=%";
const awkward = {
  graph: `digraph "</title><script>alert(2)</script>" {
    "${MARKUP}" -> font; font [fontname="x\\" onclick=\\"alert(3)\\"><script>alert(4)</script><text a=\\""]
    plain [URL="javascript:alert(5)"]; spelt [URL=" JaVa&#9;scr&#105;pt:alert(6)"]
    cell [shape=box label=<<table><tr><td href="x&quot; onclick=&quot;alert(7)">cell</td></tr></table>>]
  }`,
  warns: /leaving out the link "javascript:alert\(5\)"/,
};
pageTest("a user's text stays text, and no link runs", awkward, async (page) => {
  assert.equal(await page.title(), "</title><script>alert(2)</script>");
  assert.equal(await page.locator("script, img, svg [onclick]").count(), 1);
  for (const name of ["font", "plain", "plain", "spelt", "spelt", "cell"]) await clickOn(page, name);
  for (const key of ["Escape", "0"]) await page.keyboard.press(key);
  await clickOn(page, MARKUP);
  await page.reload();
  assert.equal(await page.locator("h1").textContent(), MARKUP);
});

const several = { graph: "digraph one { a -> b } graph two { bgcolor=ivory; x -- y -- z -- w } digraph {}" };
pageTest("a stream is one page, with a menu of its graphs", several, async (page) => {
  assert.deepEqual(await page.locator("select option").allTextContents(), ["one", "two", "Graph 3"]);
  for (const name of ["Graph 3", "two"]) {
    await page.getByLabel("Graph", { exact: true }).selectOption(name);
    await page.waitForFunction((title) => title.startsWith(document.title), name);
  }
  await clickOn(page, "y");
  await page.reload();
  assert.equal(await lit(page, ".node"), "x y z");
});

const branches = Array.from({ length: 4999 }, (_, i) => `n${Math.floor(i / 4)} -> n${i + 1}`);
const large = { graph: `digraph { ${branches.join("\n")} }`, flags: ["--effort=0"] };
pageTest("among 5,000 nodes a move redraws nothing, and a choice only what it lights", large, async (page) => {
  await page.keyboard.type("/n4321");
  await page.keyboard.press("Enter");
  assert.equal(await lit(page, ".node"), "n0 n1080 n16 n269 n3 n4321 n67");
  assert.ok((await isInSight(page, "n4321")) && (await placeOf(page, "n4321")).width > 50);
  const changed = await page.evaluate(() => {
    const observer = new MutationObserver(() => undefined);
    observer.observe(document.body, { attributes: true, childList: true, subtree: true });
    for (const key of ["+", "ArrowLeft", "-"]) dispatchEvent(new KeyboardEvent("keydown", { key }));
    return observer.takeRecords().map(({ target }) => target instanceof Element && target.id);
  });
  assert.deepEqual(changed, ["sugi-sheet", "sugi-sheet", "sugi-sheet"]);
});
