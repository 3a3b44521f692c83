import { expect, it } from "vitest";
import { doubtsOn, tableOfNames } from "../src/work/name-list.js";

const names = (...list) => [["name"], ...list.map((name) => [name])];
const RATED = [
  ["name", "rating"],
  ["Jo Doe", 7],
  ["Al", 5.5],
];

it.each([
  ["Jo Doe\r\n\r\n  Al \n", names("Jo Doe", "Al")],
  ["Jo Doe, Al,Kim", names("Jo Doe", "Al", "Kim")],
  ["1. Jo Doe\n2) Al\n- Kim", names("Jo Doe", "Al", "Kim")],
  ["Names:\nJo Doe\nAl", names("Jo Doe", "Al")],
  ["Player 1\nPlayer 2\nPlayer 3", names("Player 1", "Player 2", "Player 3")],
  ["p1\np2", names("p1", "p2")],
  ["Doe, Jo\nAl", names("Doe, Jo", "Al")],
  ["Jo Doe 7\nAl 5.5", RATED],
  ["Jo Doe - 7\nAl: 5,5", RATED],
  ["Jo Doe (7)\nAl = 5.5", RATED],
  ["Jo Doe, 7\nAl,5.5", RATED],
  ["Jo Doe 7, Al 5,5", RATED],
  ["name rating\nJo Doe 7\nAl 5.5", RATED],
  ["Jo Doe 7\nAl 5.5\nKim\nLee -2", [...RATED, ["Kim", ""], ["Lee", -2]]],
  ["Jo Doe 7/10\nAl 11/20", RATED],
  [
    "Jo Doe 7 GK\nAl 5.5",
    [
      ["name", "rating", "kind"],
      ["Jo Doe", 7, "GK"],
      ["Al", 5.5, ""],
    ],
  ],
])("reads the list %j", (text, table) => {
  expect(tableOfNames(text)).toEqual(table);
});

it.each([
  "pupil\tscore\nJo\t7",
  "pupil,score\nJo,7\nAl,5",
  "pupil,side\nJo,left\nAl,right",
  "Jo,7,8\nAl,5,6\nKim,F,3",
  "pupil  reading  maths\nJo  7  8\nAl  5  6",
  '{"Jo": 7, "Al": 5}',
])("leaves %j to the reader of tables", (text) => {
  expect(tableOfNames(text)).toBeUndefined();
});

it("flags a name that may hide a rating, but not numbered players", () => {
  expect(doubtsOn(tableOfNames("Jo 7\nAl 5 or 6\nKim 4"))).toEqual([expect.stringMatching(/^"Al 5 or" is taken/)]);
  expect(doubtsOn(tableOfNames("Player 1\nPlayer 2"))).toEqual([]);
});
