// The teacher's side of homework: a real class's marks, and the list of homeworks.

import { button, expect, expectAccessible, saved, test } from "./fixtures.js";
import { add, code, confirm, exercises, marks, paste, sample, setHomework, solveFirstPuzzle, start, studentsLink } from "./homework-screen.js";
import { enter, linkTo } from "./learn-helpers.js";

const own = (page) => page.getByRole("region", { name: "Your homeworks" }).getByRole("listitem");
const heading = (page) => page.getByRole("heading", { name: /^Marks for/ });
const open = (page, label, text) => page.getByLabel(label).setInputFiles({ name: "site.csv", mimeType: "text/csv", buffer: Buffer.from(text) });

test("a later download keeps a row for each student, and a class list gives the grade book", async ({ page, browser }) => {
  const link = await setHomework(page);
  const ana = await start(browser, link, "Ana");
  const empty = await code(ana);
  await button(ana, "Exercise 1").click();
  await solveFirstPuzzle(ana);
  const solved = await code(ana);
  await ana.context().close();

  await button(page, "Mark homework").click();
  const first = `ID,Completion time,Email,Name,Your code\n1,2027-01-02 09:00,ana@example.org,Ana Ruiz,${solved}\n2,2027-01-02 09:10,pp@home.example,Pepe,\n`;
  await open(page, "Open the course site's file", first);
  await expect(marks(page)).toHaveText([/Ana Ruiz.*2 moves/, /Pepe.*No code/]);
  await open(page, "Open the course site's file", `${first}3,2027-01-03 08:00,ana@example.org,Ana Ruiz,${empty}\n`);
  await expect(page.getByText("3 answers, 1 of them new")).toBeVisible();
  await expect(marks(page).first()).not.toContainText("2 moves");
  await page.getByLabel("Attempt that counts").selectOption("The best");
  await expect(marks(page)).toHaveText([/Ana Ruiz.*2 moves/, /Pepe/]);

  await open(page, "Open the class list's file", "Surname;First name;Student number\nRuiz;Ana;0030\nDíaz;José;0020\nNg;Di;0010\n");
  await expect(page.getByText("2 missing:")).toBeVisible();
  await marks(page).last().getByRole("button").click();
  await page.getByLabel("On the class list, this is").selectOption("José Díaz, 0020");
  await page.reload();
  await expect(page.getByText("1 missing: Di Ng, 0010.")).toBeVisible();
  await expectAccessible(page);
  expect((await saved(page, button(page, "Download for the grade book"))).text.trim().split("\r\n").slice(1)).toEqual([
    "0010,Di Ng,,,30,,Missing",
    "0020,José Díaz,pp@home.example,,30,,No. 2: No code in the answer",
    "0030,Ana Ruiz,ana@example.org,10,30,33,",
  ]);

  await open(page, "Open the course site's file", "Bay,Stack\n1,2\n");
  await expect(page.getByRole("alert").filter({ hasText: "site.csv: No answer code" })).toBeVisible();
  await confirm(page, "Clear");
  await expect(marks(page)).toHaveCount(0);
  await page.goto(`./#homework/mark?${sample("homework-2.link")}`);
  await page.getByRole("button", { name: /^Use again: Ana Ruiz/ }).click();
  await expect(page.getByText("Class list: 3 students")).toBeVisible();
});

test("homeworks are listed, an issued one is edited from its link, and Mark keeps its homework", async ({ page }) => {
  const link = sample("homework-2.link");
  await page.goto(`./#homework/mark?${link}`);
  await paste(page, sample("homework-2.code"));
  await expect(marks(page)).toContainText(["8.5"]);
  await button(page, "Set homework").click();
  await enter(page.getByLabel("Title"), "Week 4");
  await add(page, "A bay to sort", "Each student's own, easy", "Add bay");
  await button(page, "Start a new homework").dblclick();
  await expect(exercises(page)).toHaveCount(1);
  for (const name of ["Try it as a student", "Mark homework"]) await button(page, name).click();
  await expect(heading(page)).toContainText("Week 3");

  await button(page, "Set homework").click();
  await enter(page.getByLabel("paste its link"), `https://example.org/#homework/do?${link}`);
  await expect(page.getByLabel("Title")).toHaveValue("Week 3");
  await enter(exercises(page).first().getByLabel("Points"), "16");
  await button(page, "Mark homework").click();
  await expect(marks(page).locator("td").nth(3)).toHaveText("16");

  await button(page, "Set homework").click();
  await button(page, "Remove exercise 2").click();
  await page.reload();
  await expect(own(page)).toContainText(["Week 3 (1 exercise)", "Week 3 (2 exercises, earlier version)", "Week 4"]);
  await button(own(page).first(), "Mark").click();
  await paste(page, sample("homework-2.code"));
  await expect(marks(page)).toContainText(["another version of this homework"]);
  await page.getByLabel("Homework to mark").selectOption("Week 3 (2 exercises, earlier version)");
  await expect(marks(page).locator("td").nth(3)).toHaveText("16");
  await page.goBack();
  await expect(marks(page)).toContainText(["another version of this homework"]);

  await page.goto(`./#homework?${sample("homework-1.link")}`);
  await expect(exercises(page)).toHaveCount(8);
  await enter(page.getByLabel("Title"), "Week 5");
  await page.reload();
  await expect(page.getByLabel("Title")).toHaveValue("Week 5");
  await confirm(page, "Start a new homework");
  await expect(studentsLink(page)).toHaveCount(0);
  await expect(own(page)).toHaveCount(4);
});

test("routes that start optimal cannot be set", async ({ page }) => {
  const bays = [10, 10, 10].map((minutes, index) => ({ bay: index + 1, work_s: 60 * minutes }));
  await page.goto(`./${linkTo({ name: "Light", bays })}`);
  await button(page, "Homework").click();
  await page.getByLabel("Crane routes to plan").selectOption("The first bays of Light");
  await button(page, "Add routes").click();
  await expect(page.getByRole("alert").filter({ hasText: "optimal already" })).toBeVisible();
  await expect(exercises(page)).toHaveCount(0);
});
