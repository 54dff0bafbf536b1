import { readFile } from "node:fs/promises";
import { button, cards, entries, expect, expectAccessible, link, region, test, titles } from "./fixtures";

const list = "/#topic=dream+cartography&view=list";

test("a first visit says that the sample is fictional, and a suggestion leads to an answer", async ({ page }) => {
  await page.goto("/");
  await expect(page.getByRole("heading", { name: "These papers are fictional" })).toBeVisible();
  await expect(link(page, /Drop your export files/)).toBeVisible();
  await expect(link(page, /Harvest a topic/)).toBeVisible();

  await page.getByRole("combobox", { name: "Topic" }).fill("dream c");
  await expect(page.getByRole("option", { name: /sock migration/ })).toHaveCount(0);
  await expect(page.getByRole("option", { name: /dream cartography/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("option", { name: /dream cartography/ }).click();
  await expect(cards(page)).toHaveCount(20);
  await expect(page).toHaveTitle("dream cartography · readpath");
});

test("a list gives labels and reasons, and an abstract on demand", async ({ page }) => {
  await page.goto(list);
  await expect(entries(page)).toHaveCount(20);
  await expect(entries(page).getByText("Popular", { exact: true }).first()).toBeVisible();
  for (const entry of await entries(page).all()) {
    await expect(entry.getByRole("list", { name: "Why it is here" })).not.toBeEmpty();
  }
  await button(page, "Show the evidence").first().click();
  await expect(page.locator("cite").first()).toBeVisible();
  await expect(page.locator(".abstract")).toHaveCount(0);
  await button(entries(page).first(), "Abstract").click();
  await expect(page.locator(".abstract")).toHaveText(/.{400}/);
  await expectAccessible(page);
});

test("a keyword narrows the topic, and Back and reload keep the question", async ({ page }) => {
  await page.goto(list);
  await expect(entries(page)).toHaveCount(20);
  const broad = await titles(page).allTextContents();
  const box = page.getByRole("combobox", { name: "Topic" });

  await page.getByRole("list", { name: "Keywords" }).getByRole("link").first().click();
  await expect(box).toHaveValue(/^dream cartography \w+/);
  await expect(entries(page)).toHaveCount(20);
  const narrow = await titles(page).allTextContents();
  expect(narrow).not.toEqual(broad);

  await page.reload();
  await expect(titles(page)).toHaveText(narrow);
  await page.goBack();
  await expect(box).toHaveValue("dream cartography");
  await expect(titles(page)).toHaveText(broad);
});

test("size, years and method change the answer and the address", async ({ page }) => {
  await page.goto(list);
  await button(page, "Options").click();
  await page.getByLabel("Number of papers").fill("5");
  await page.getByLabel("From year").fill("2024");
  await page.getByLabel("Method").selectOption("BM25");
  await expectAccessible(page);

  const asked = page.waitForRequest((request) => Boolean(request.postData()?.includes('"method":"BM25"')));
  await button(page, "Apply").click();
  await asked;
  await expect(entries(page)).toHaveText(Array<RegExp>(5).fill(/ · 202[45] · /));
  await expect(page).toHaveURL(/method=BM25&size=5&yearFrom=2024/);
});

test("marks stay in the browser and shape the next answer, not the one on screen", async ({ page }) => {
  await page.goto(list);
  await expect(entries(page)).toHaveCount(20);
  const before = await titles(page).allTextContents();
  const [read = "", irrelevant = ""] = before;
  await button(entries(page).nth(0), "Read").click();
  await button(entries(page).nth(1), "Not relevant").click();
  await expect(titles(page)).toHaveText(before);
  await expectAccessible(page);

  for (const next of [() => button(page, "Update with my marks").click(), () => page.reload()]) {
    await next();
    await expect(entries(page)).toHaveCount(20);
    const after = await titles(page).allTextContents();
    expect(after).not.toContain(read);
    expect(after).not.toContain(irrelevant);
  }

  await button(page, "Marks 2").click();
  await button(page, `Unmark ${read}`).click();
  await button(page, `Unmark ${irrelevant}`).click();
  await page.reload();
  await expect(titles(page)).toHaveText(before);
});

test("a list exports in every format", async ({ page }) => {
  await page.goto(`${list}&size=3`);
  await expect(entries(page)).toHaveCount(3);
  const lastWords = (await titles(page).allTextContents()).map((title) => title.match(/\w+/g)?.at(-1) ?? title);

  for (const [format, extension, shape] of [
    ["BibTeX", "bib", /^@\w+\{/m],
    ["RIS", "ris", /^TY {2}- /m],
    ["CSL-JSON", "json", /^\[/],
    ["CSV", "csv", /^.*title.*,/i],
    ["Markdown", "md", /^1\. /m],
  ] as const) {
    await button(page, "Export").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(region(page, "Export"), new RegExp(`^${format}`)).click(),
    ]);
    expect(download.suggestedFilename()).toBe(`dream-cartography.${extension}`);
    const text = await readFile(await download.path(), "utf8");
    expect(text).toMatch(shape);
    for (const word of lastWords) expect(text).toContain(word);
  }
});
