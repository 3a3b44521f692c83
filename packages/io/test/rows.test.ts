import { describe, expect, it } from "vitest";
import { json, read, refusal } from "./support.js";

const HEADER = "Student,Quiz,Exam\n";
const BODY = "ash,4,62\nbirch,9,88\ncedar,6,71\nelm,8,55\n";
const CLEAN = HEADER + BODY;
const NAMES = ["ash", "birch", "cedar", "elm"];

describe("rows that are no items", () => {
  it.each([
    ["points possible", `${HEADER}  Points Possible,10.00,100.00\n${BODY}`],
    ["points possible, last", `${CLEAN}Out of,10,100\n`],
    ["maximum marks", `${HEADER}Max. marks,10,100\n${BODY}`],
    ["a maximum on top", `${HEADER}Maximum,10,100\n${BODY}`],
    ["total points on top", `${HEADER}Total points,10,100\n${BODY}`],
    ["a posting row and points", `${HEADER},Manual Posting,Manual Posting\nPoints Possible,10,100\n${BODY}`],
    ["a total on top", `${HEADER}Total,27,276\n${BODY}`],
    ["an average on top", `${HEADER}Class Average,6.75,69\n${BODY}`],
    ["a class average", `${CLEAN}Class average,6.75,69\n`],
    ["a rounded average", `${CLEAN}Avg.,7,69\n`],
    ["a stale average", `${CLEAN}Average:,6.2,64\n`],
    ["an average of one column", `${CLEAN}AVERAGE,,69\n`],
    ["an average that was never calculated", `${CLEAN}Average,,\n`],
    ["a mean", `${CLEAN}Mean,6.75,69\n`],
    ["a German average", `${CLEAN}Durchschnitt,6.75,69\n`],
    [
      "a block of statistics",
      `${CLEAN}\nMean,6.75,69\nMedian,7,66.5\nStd. Dev.,2.2,14.3\nMin,4,55\nMax,9,88\nCount,4,4\n`,
    ],
    ["min and max", `${CLEAN}Min,4,55\nMax,9,88\n`],
    ["high and low", `${CLEAN}High score,9,88\nLow score,4,55\n`],
    ["a lone max", `${CLEAN}\nMax,9,88\n`],
    ["an average per student", `${CLEAN}Average per student,6.75,69\n`],
    ["points above due dates", `${HEADER}Max Points,10,100\nDue,1/2/31,1/9/31\n${BODY}`],
    ["a unit of account below", `${CLEAN}All marks in points,,\n`],
    ["a count first", `${CLEAN}N,4,4\nMean,6.75,69\nSD,2.2,14.3\n`],
    ["a total with a count", `${CLEAN}Total (4 students),27,276\n`],
    ["a team total", `${CLEAN}Team total,27,276\n`],
    ["totals of teams", `${CLEAN.replace("cedar", "Red total,13,150\ncedar")}Blue total,14,126\nGrand Total,27,276\n`],
    ["totals before teams' names", `${CLEAN.replace("cedar", "Total Red,13,150\ncedar")}Total Blue,14,126\n`],
    ["averages of teams", `${CLEAN.replace("cedar", "Team A average,6.5,75\ncedar")}Team B average,7,63\n`],
    ["nameless subtotals", `${CLEAN.replace("cedar", ",13,150\ncedar")},14,126\n`],
    ["a nameless average", `${CLEAN},6.75,69\n`],
    ["nameless points", `${HEADER},10,100\n${BODY}`],
    ["dates, points and an average", `${HEADER}Date,3-Mar-31,9-Mar-31\nPoints,10,100\nClass average,6.75,69\n${BODY}`],
    ["weights", `${HEADER}Weight,40%,60%\n${BODY}`],
    ["a test account", `${CLEAN}"Student, Test",,\n`],
    ["a data frame's description", `${CLEAN}count,4,4\nmean,6.75,69\nstd,2.2,14.3\nmin,4,55\n25%,5.5,60.3\nmax,9,88\n`],
    ["dashes for units", `${HEADER}-,-,-\n${BODY}`],
    ["points with a no-break space", `${HEADER}Points\u00a0possible,10,100\n${BODY}`],
    ["a rule", `${HEADER}-----,--,--\n${BODY}`],
    ["a row of units", `${HEADER},pts,%\n${BODY}`],
    ["a named row of units", `${HEADER}unit,marks,marks\n${BODY}`],
    ["units in brackets", `${HEADER}-,[-],(out of 100)\n${BODY}`],
    ["a row of types", `${HEADER}string,int,float64\n${BODY}`],
    ["a second header", `${HEADER}Student name,First quiz,Final exam\n${BODY}`],
    ["a repeated header", CLEAN.replace("cedar", `${HEADER}cedar`)],
    ["a repeated header in capitals", CLEAN.replace("cedar", `\n${HEADER.toUpperCase()}cedar`)],
    ["a repeated header with units", `${HEADER},pts,%\n${BODY.replace("cedar", `${HEADER},pts,%\ncedar`)}`],
    ["a page break", CLEAN.replace("cedar", `Page 1 of 2,,\n\nSpring term,,\n${HEADER}cedar`)],
    ["two titled blocks", `Class A\n${CLEAN.replace("cedar", `\nClass B\n${HEADER}cedar`)}`],
    ["headings", `${HEADER}Morning,,\n${BODY.replace("cedar", ",,\nAfternoon,,\ncedar")}`],
    ["a sentence below", `${CLEAN}Marks are out of 100,,\n,see the handbook,\n`],
    ["a stamp below", `${CLEAN}Exported on,2031-04-05,\n`],
    ["a stamp with a number", `${CLEAN}\nExported by:,4471,\n`],
    ["a count of records", `${CLEAN}4 records found\n`],
    ["a copyright", `${CLEAN}© The school,,\n`],
  ])("leaves out %s, and says so", async (_, text) => {
    expect(await json(text)).toEqual(await json(CLEAN));
    expect((await read(text)).notes.join()).toMatch(/left out as/);
  });

  it("finds a label in whichever column stands for the name", async () => {
    const teams = "team,player,goals\nred,ash,4\nred,birch,9\nred,Total,13\nblue,cedar,6\nblue,elm,8\nblue,Total,14\n";
    expect((await json(teams)).items).toEqual(NAMES);
    expect((await json(teams.replace(/(\w+),Total/g, "$1 Total,"))).items).toEqual(NAMES);
    expect((await json("no,name,goals\n1,ash,4\n2,birch,9\n3,cedar,6\n4,elm,8\n,Average,6.75")).items).toEqual(NAMES);
    expect((await json("suite,duration\nash,1:00\nbirch,2:30\nSubtotal,3:30\ncedar,0:10\nelm,4:00")).items).toEqual(
      NAMES,
    );
  });

  it("reads a survey's three header rows, and leaves out the tool's own records", async () => {
    const keys = ["a", "b", "c", "d"].map((key) => `"{""ImportId"":""${key}""}"`);
    const text = `Progress,ResponseId,Q1,Q2\nProgress,Response ID,What is your name?,Years of practice\n${keys}\n`;
    expect(await json(`${text}100,R_x,ash,3\n100,R_y,birch,12\n80,R_z,cedar,1`)).toMatchObject({
      items: ["ash", "birch", "cedar"],
      dimensions: ["Q2"],
    });
  });

  it.each([
    ["Student,Test,Test,Test\n,1,2,3\n", ["Test 1", "Test 2", "Test 3"]],
    ["Student,Maths,,Art\n,spring,autumn,\n", ["Maths spring", "Maths autumn", "Art"]],
    [",Sales,,Staff\nName,2030,2031,2031\n", ["Sales 2030", "Sales 2031", "Staff 2031"]],
    ["Report,Q3,draft,B\nName,x,y,z\n", ["x", "y", "z"]],
  ])("names the columns under %j", async (header, dimensions) => {
    expect(await json(`${header}ash,4,6,2\nbirch,9,8,8\ncedar,6,7,1`)).toMatchObject({
      items: NAMES.slice(0, 3),
      dimensions,
    });
  });
});

describe("items that only resemble those", () => {
  it.each([
    ["Max,10,95", "Max"],
    ["Max,9,60", "Max"],
    ["Min,3,40", "Min"],
    ["Max Power,9,88", "Max Power"],
    ["Mad Max,9,88", "Mad Max"],
    ["Mean Girls,6.75,69", "Mean Girls"],
    ["Average Joe,7,69", "Average Joe"],
    ["Total Recall,7,113", "Total Recall"],
    ["Weights,5,50", "Weights"],
    ["Date,5,50", "Date"],
    ["Range,5,50", "Range"],
    ["Count Basie,4,4", "Count Basie"],
    ["Notes,3,20", "Notes"],
    ["Source Code,7,93", "Source Code"],
    ["All Stars,7,93", "All Stars"],
    ["Alien: Covenant,6,122", "Alien: Covenant"],
  ])("keeps %s anywhere, with no doubt", async (row, name) => {
    for (const text of [
      `${HEADER}${row}\n${BODY}`,
      CLEAN.replace("cedar", `${row}\ncedar`),
      `${CLEAN}${row}`,
      `${CLEAN}${row}\nTotal,99,999`,
    ]) {
      const { instance, doubts } = await read(text);
      expect([instance.items.toSorted(), doubts], text).toEqual([[...NAMES, name].sort(), undefined]);
    }
  });

  it("keeps a last Max who ties for the best rating, and says so unless other cells describe him", async () => {
    const tie = await read("name,rating\nash,4\nbirch,9\ncedar,6\nMax,9");
    expect([tie.instance.items.length, tie.doubts]).toEqual([4, [expect.stringMatching(/"Max"\) counts as an item/)]]);
    const described = await read("name,side,a,b\nash,left,4,5\nbirch,right,9,8\ncedar,left,6,1\nMax,left,9,8");
    expect([described.instance.items.length, described.doubts]).toEqual([4, undefined]);
  });

  it.each([
    "plan,price\nMinimum,5\nStandard,10\nMaximum,20",
    "name,v\nash,4\nbirch,9\ncedar,6\nTotal,19\nRank in the league,3",
    `${HEADER}Max,10,100\n${BODY}`,
    `${CLEAN}Max,9,88`,
  ])("keeps the doubtful row of %j, and says so", async (text) => {
    expect((await read(text)).doubts).toEqual([expect.stringMatching(/counts? as (an item|items)/)]);
  });

  it("takes no grade or plan in another column for a label", async () => {
    expect((await json("name,level,age\nash,Good,20\nbirch,Poor,40\ncedar,Average,30")).items).toHaveLength(3);
  });

  it.each([
    [`${HEADER}oak,ill,ill\n${BODY}`, 1],
    [`${HEADER}oak,absent,unrated\n${BODY}`, 1],
    [`${CLEAN}oak,,`, 5],
    [`${CLEAN}Oak van der Berg,,`, 5],
    [CLEAN.replace("cedar", "oak,,\ncedar"), 3],
  ])("reports the item without values in %j", async (text, row) => {
    const error = await refusal(text);
    expect(error.place.row).toBe(row);
    expect(error.message).not.toMatch(/header/);
  });
});
