const assert = require("node:assert/strict");
const fs = require("node:fs");

const { LINK, MARKUP, CORE_API_TOKEN } = process.env;
const card = (page, name) => page.getByRole("region", { name });
const enter = (open, options) => open(new URL(LINK).hash, options);

require("../support/browser.js")({
  async watch(open, root) {
    const page = await enter(open);
    await card(page, "Repositories").getByText("1 of 3 to look at").waitFor();
    assert.equal(page.url(), root);
    await card(page, "Checks").getByText("rounding is off").waitFor();
    await card(page, "Daemons").getByText("1 of 1 running").waitFor();
    await page.getByRole("log").getByText("first line").waitFor();
    assert.equal(await page.getByRole("button", { name: /Stop|Pull|Run/ }).count(), 0);

    const box = (name) => card(page, "Dependencies").locator(`[data-key=${name}]`);
    await card(page, "Dependencies").locator("g.warning").waitFor();
    const lefts = await Promise.all(["base", "api", "web"].map(async (name) => (await box(name).boundingBox()).x));
    assert.ok(lefts[0] < lefts[1] && lefts[1] < lefts[2]);
    await box("base").focus();
    assert.equal(await page.locator("svg path.on").count(), 2);

    fs.appendFileSync("api/feed", "second line\n");
    await page.getByRole("log").getByText("second line").waitFor();
    fs.writeFileSync("web/file", "changed");
    await card(page, "Repositories").getByText("1 modified").waitFor();
    await page.waitForFunction(() => document.title === "(3) work · core");

    const phone = await enter(open, { viewport: { width: 360, height: 700 }, locale: "de", colorScheme: "dark" });
    await card(phone, "Prüfungen").getByText("rounding is off").waitFor();
    assert.equal(await phone.evaluate(() => document.documentElement.scrollWidth), 360);
  },

  async act(open) {
    const page = await enter(open);
    await page.getByRole("button", { name: "Fetch" }).click();
    await page.getByText("1 to pull").waitFor();
    await page.getByRole("button", { name: "Pull" }).click();
    await page.getByText("1 to pull").waitFor({ state: "detached" });
    assert.ok(fs.existsSync("base/news"));
    await page.getByRole("button", { name: "Run" }).click();
    await card(page, "Checks").getByText("test", { exact: true }).waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    await card(page, "Daemons").getByText("None here").waitFor();
  },

  async stayText(open) {
    const page = await enter(open);
    await card(page, "Repositories").getByText(MARKUP, { exact: true }).waitFor();
    await page.getByRole("log").getByText(MARKUP, { exact: true }).waitFor();
    await card(page, "Checks").getByText(MARKUP).waitFor();
    assert.deepEqual(await page.evaluate(() => [window.ran, document.querySelectorAll("main img").length]), [0, 0]);
  },

  async signIn(open, root, faults) {
    const page = await open("#code=wrong");
    await page.getByText("That link is too old").waitFor();
    const offer = (token) => page.getByLabel("API token").fill(token).then(() => page.keyboard.press("Enter"));
    await offer("wrong");
    await page.getByText("not this server’s token").waitFor();
    await offer(CORE_API_TOKEN);
    await page.getByText("live", { exact: true }).waitFor();
    assert.deepEqual(faults.splice(0).map((fault) => fault.includes("401")), [true, true]);

    await page.getByRole("link", { name: "API" }).click();
    await page.getByText("/v1/dev/graph").click();
    await page.getByRole("button", { name: "Try it out" }).click();
    await page.getByRole("button", { name: "Execute" }).click();
    await page.locator(".live-responses-table").getByText('"depends_on"').first().waitFor();

    await page.goto(root);
    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByLabel("API token").waitFor();
  },
});
