const assert = require("node:assert/strict");
const fs = require("node:fs");

async function search(page, query) {
  await page.keyboard.press("/");
  await page.keyboard.type(query);
  await page.locator("dialog li").first().waitFor();
}

const scenarios = {
  async read(open, root) {
    const page = await open("index.html", { permissions: ["clipboard-read", "clipboard-write"] });
    assert.deepEqual(await page.evaluate(() => [...document.scripts].filter(({ src }) => src.includes("search"))), []);
    await search(page, "max_retreis");
    assert.equal(await page.locator("dialog li mark").first().textContent(), "max");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${root}api/guides/start.html#install`);
    assert.equal(await page.locator(":target").textContent(), "Install");
    await page.getByRole("button", { name: "Copy the code" }).click();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "cargo install api");
    await page.getByRole("tab", { name: "macOS" }).click();
    assert.equal(await page.getByRole("tabpanel").innerText(), "Use brew.");
    assert.ok(await page.locator("article img").first().evaluate((image) => image.decode().then(() => image.naturalWidth)));
    await page.getByRole("link", { name: "the admin panel" }).click();
    await page.waitForURL(`${root}core-admin/panel.html#users`);
    await search(page, "自动重试");
    await page.locator("dialog li a").first().click();
    await page.waitForURL(/retries/);
    assert.equal(await page.locator(":target").textContent(), "重试策略");
  },

  async getAround(open, root) {
    const page = await open("api/retries.html", { colorScheme: "dark" });
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    for (const role of ["banner", "main"]) assert.equal(await page.getByRole(role).count(), 1);
    for (const name of ["Pages", "Breadcrumbs", "On this page"]) assert.equal(await page.getByRole("navigation", { name }).count(), 1);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    assert.equal(await page.evaluate(() => document.activeElement.tagName), "MAIN");
    assert.notEqual(await background(), "rgb(255, 255, 255)");
    await page.getByRole("button", { name: /light and dark/ }).press("Enter");
    await page.getByRole("button", { name: "cli" }).press("Space");
    await page.getByRole("link", { name: "Flags" }).press("Enter");
    await page.waitForURL(`${root}cli/flags.html`);
    assert.equal(await background(), "rgb(255, 255, 255)");

    const phone = await open("api/guides/start.html", { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true });
    assert.equal(await phone.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.ok(await phone.locator("nav.pages").isHidden());
    await phone.getByRole("button", { name: "Menu" }).tap();
    await phone.locator("nav.pages").getByRole("link", { name: "Trying again" }).tap();
    await phone.waitForURL(/retries/);
    await phone.getByRole("button", { name: "Menu" }).tap();
    await phone.getByRole("link", { name: "Backing off" }).tap();
    await phone.locator("nav.pages").waitFor({ state: "hidden" });

    const plain = await open("index.html", { javaScriptEnabled: false });
    for (const name of ["api", "Guides", "First steps"]) await plain.locator("nav.pages").getByRole("link", { name }).click();
    assert.ok(await plain.getByText("Use brew.").isVisible());
  },

  async edit(open) {
    const page = await open("api/retries.html");
    fs.appendFileSync("api/docs/retries.md", "\nWritten meanwhile.\n");
    await page.getByText("Written meanwhile.").waitFor();
  },

  // The page's policy is a second defence, and is switched off here so that the first is tested.
  async runNothing(open) {
    const page = await open("index.html", { bypassCSP: true });
    for (const words of ["bold", "one", "two", "three"]) await page.locator("article").getByText(words, { exact: true }).click();
    await search(page, "needle");
    assert.match(await page.locator("dialog li").innerText(), /<img src=x onerror[^]*<img src=x onerror/);
    assert.equal(await page.locator("main > footer").count(), 1);
    assert.equal(await page.evaluate(() => window.ran), 0);
  },

  async runOwnScripts(open) {
    const page = await open("index.html");
    await page.getByText("press").click();
    assert.equal(await page.evaluate(() => window.ran), 2);
  },

  async compare(open) {
    const page = await open("index.html");
    await search(page, "api");
    const words = fs.readdirSync("cli/docs").flatMap((name) => fs.readFileSync(`cli/docs/${name}`, "utf8").split(/\s+/));
    const some = (step, make) => words.filter((_, index) => index % step === 0).map((word, turn) => make(word, turn * step));
    const queries = [
      ...["自动重试", "東京のサーバー", "京東", "CAFÉ", "connectionTimeout", "", '"'],
      ...some(401, (word, index) => `${word} ${words[index + 1]}`),
      ...some(409, (word, index) => `"${word} ${words[index + 1]}" ${words[index + 9]}`),
      ...some(419, (word) => `${word.slice(0, 2)}${word.slice(3)}x`),
      ...some(421, (word) => word.slice(0, 3)),
    ];
    const differences = await page.evaluate(async (queries) => {
      const found = [];
      for (const query of queries) {
        const { results } = await (await fetch(`/api/search?limit=5&q=${encodeURIComponent(query)}`)).json();
        const theirs = results.map(({ url, score, snippet }) => [url, score, snippet]);
        const ours = (await coreDocs.search(query, 5)).hits.map(({ url, score, snippet }) => [url, score, snippet.map(([, text]) => text).join("")]);
        if (JSON.stringify(ours) !== JSON.stringify(theirs)) found.push({ query, ours, theirs });
      }
      // A word whose stem the page works out differently cannot be found in quotes.
      const { list } = await coreDocs.load("search/index");
      for (const word of list) if (!(await coreDocs.search(`"${word}"`, 0)).total) found.push(word);
      return list.length > 2000 ? found : ["too few words"];
    }, queries);
    assert.deepEqual(differences, []);
  },
};

require("../support/browser.js")(scenarios);
