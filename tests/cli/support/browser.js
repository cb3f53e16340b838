// Runs one of `scenarios` in Chromium, as `node FILE SCENARIO ADDRESS`. An address that is only a path is served from
// the folder www. It fails on any outside request, and on any error in the console that the scenario has not taken.
const assert = require("node:assert/strict");
const { execSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const http = require("node:http");
const { chromium } = require("playwright-core");

module.exports = async (scenarios) => {
  const [scenario, address] = process.argv.slice(2);
  const types = { html: "text/html", css: "text/css", js: "text/javascript", svg: "image/svg+xml" };
  const server = http.createServer(({ url }, response) => {
    const file = `www${decodeURIComponent(new URL(url, "http://localhost").pathname)}`;
    fs.readFile(file, (error, bytes) => response.writeHead(error ? 404 : 200, { "content-type": types[file.split(".").pop()] ?? "" }).end(bytes));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const root = new URL(address, `http://127.0.0.1:${server.address().port}`).href;
  const browser = await chromium.launch({ executablePath: execSync("command -v chromium").toString().trim(), args: ["--disable-quic"] });
  const faults = [];
  const open = async (place, options = {}) => {
    const page = await (await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options })).newPage();
    page.setDefaultTimeout(60_000);
    await page.addInitScript("window.ran = 0");
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(root) || faults.push(`outside: ${request.url()}`));
    await page.goto(root + place);
    return page;
  };
  try {
    await scenarios[scenario](open, root, faults);
  } finally {
    await browser.close();
    server.close();
    assert.deepEqual(faults, []);
  }
};
