import { button, cards, dropFile, entries, expect, expectAccessible, link, test, titles } from "./fixtures";

const bibtex = `
@article{a, title = {Can a dream be mapped?}, author = {Rumbleplume, Rafiq}, year = 1984}
@article{b, title = {Notes that no library holds}, author = {Nobody, No}, year = 2001}
`;
const ris = "TY  - JOUR\nTI  - Principles of dream cartography\nAU  - Inkthorpe, Calliope\nPY  - 1986\nER  - \n";

test("ticked papers lead to more like them, as a list or a path", async ({ page }) => {
  await page.goto("/#topic=sock+migration&view=list");
  await expect(entries(page)).toHaveCount(20);
  const ticked = (await titles(page).allTextContents()).slice(0, 2);
  for (const title of ticked) await page.getByRole("checkbox", { name: `Tick ${title}`, exact: true }).check();

  await button(page, "More like these").click();
  await expect(page.getByRole("heading", { name: "More like these 2 papers" })).toBeVisible();
  await expect(page.getByRole("heading", { name: "Your key papers" })).toBeVisible();
  await expect(entries(page)).toHaveCount(20);
  expect((await titles(page).allTextContents()).filter((title) => ticked.includes(title))).toEqual([]);

  await link(page, "Path").click();
  await expect(cards(page)).toHaveCount(20);
});

test("dropped BibTeX and RIS files become seeds, and what did not match is listed", async ({ page }) => {
  await page.goto("/#page=like");
  await expect(button(page, "Find papers")).toBeDisabled();
  await dropFile(page, "thesis.bib", bibtex);
  await page.getByText("1 reference could not be matched").click();
  await expect(page.getByText("Notes that no library holds")).toBeVisible();
  await expectAccessible(page);

  await dropFile(page, "more.ris", ris);
  await expect(page.getByRole("list", { name: "Chosen papers" }).getByRole("listitem")).toHaveText([
    /Principles of dream cartography/,
    /Can a dream be mapped\?/,
  ]);
  await button(page, "Find papers").click();
  await expect(entries(page)).toHaveCount(20);
  await expect(page).toHaveURL(/paper=sample%3A8&paper=sample%3A17/);
});

test("an author search leads to recommendations", async ({ page }) => {
  await page.goto("/#page=me");
  await page.getByRole("combobox", { name: "Author" }).fill("Saffron Fiddleloft");
  await page.getByRole("option", { name: /Saffron Fiddleloft \d+ papers/ }).click();
  await expectAccessible(page);
  await button(page, "Find papers").click();
  await expect(page.getByRole("heading", { name: "For Saffron Fiddleloft" })).toBeVisible();
  await expect(entries(page)).toHaveCount(20);
});

test("a pasted abstract leads to recommendations", async ({ page }) => {
  await page.goto("/#page=me");
  await page
    .getByLabel("Abstract")
    .fill("We tag odd socks and follow their migration through dryer wormholes and other laundry portals.");
  await button(page, "Find papers").click();
  await expect(entries(page)).toHaveCount(20);
  await expect(page.getByRole("list", { name: "Keywords" })).toContainText("laundry portals");
});

test("a shortlist is made from pasted and searched papers", async ({ page }) => {
  await page.goto("/#page=shortlist");
  await page.getByText("Paste references or DOIs instead").click();
  await page
    .getByLabel("References, one a line")
    .fill(Array.from({ length: 40 }, (_, i) => `sample:${1000 + i}`).join("\n"));
  await button(page, "Match them").click();
  await expect(page.getByText("Matched 40 papers.")).toBeVisible();
  await page.getByRole("combobox", { name: "Add a paper" }).fill("Where do the socks go");
  await page.getByRole("option", { name: /Where do the socks go/ }).click();
  await page.getByRole("radio", { name: "Poster" }).check();
  await expectAccessible(page);

  await button(page, "Make the shortlist").click();
  await expect(page.getByRole("heading", { name: "For a poster, from 41 papers" })).toBeVisible();
  await expect(entries(page).first()).toBeVisible();
  const forPoster = await entries(page).count();

  await button(page, "Edit").click();
  await page.getByRole("radio", { name: "Journal article" }).check();
  await button(page, "Make the shortlist").click();
  await expect.poll(() => entries(page).count()).toBeGreaterThan(forPoster);
});
