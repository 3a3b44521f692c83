import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
/** On macOS and Windows, Chrome is installed outside PATH. */
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export const NO_BROWSER = process.env.FAIRDIM_BROWSER
  ? `FAIRDIM_BROWSER is ${JSON.stringify(process.env.FAIRDIM_BROWSER)}, which is not a program. Correct it, or unset it.`
  : "Neither Chromium nor Chrome is on PATH. Install one, or set FAIRDIM_BROWSER to its full path.";

/**
 * @param {string} file
 * @returns {boolean}
 */
function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * @param {string[]} names Looked for on PATH.
 * @param {string[]} [places] Full paths to try after those.
 * @returns {string | undefined}
 */
export function findProgram(names, places = []) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = [...names.flatMap((name) => folders.map((folder) => join(folder, name))), ...places].find(isProgram);
  return found && resolve(found);
}

/**
 * The installed browser that the tests drive. None is ever downloaded.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const named = process.env.FAIRDIM_BROWSER;
  return named ? (findProgram([], [named]) ?? findProgram([named])) : findProgram(NAMES, USUAL_PLACES);
}
