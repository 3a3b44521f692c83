// Small workbooks, written part by part.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${SCHEMAS}/officeDocument/2006/relationships"`;
export const SHEET = "xl/worksheets/crew.xml";

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));
export const unzip = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]));
export const links = (...targets) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
    .map(
      ([kind, to], at) =>
        `<Relationship Id="rId${at + 1}" Type="${SCHEMAS}/officeDocument/2006/relationships/${kind}" Target="${to}"/>`,
    )
    .join("")}</Relationships>`;

/** The parts of a workbook. A cell is text, a number, or `{ value, format, formula }`. */
export function partsOf(rows, { after = "", before = "", names = "" } = {}) {
  const formats = [...new Set(rows.flat().flatMap((cell) => cell.format ?? []))];
  const cellOf = (cell, r) => {
    if (typeof cell === "string") return cell && `<c r="${r}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    const { value = cell, format, formula } = cell;
    return `<c r="${r}" s="${formats.indexOf(format) + 1}">${formula ? `<f>${formula}</f>` : ""}<v>${value}</v></c>`;
  };
  const data = rows.map(
    (row, at) =>
      `<row r="${at + 1}">${row.map((cell, column) => cellOf(cell, "ABCDEFG"[column] + (at + 1))).join("")}</row>`,
  );
  const codes = formats.map(
    (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`,
  );
  const styles = [0, ...formats.map((_, at) => 164 + at)].map(
    (id) => `<xf numFmtId="${id}" fontId="0" applyNumberFormat="1"/>`,
  );
  const type = (path, kind) =>
    `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${type("xl/workbook.xml", "sheet.main")}${type(SHEET, "worksheet")}${type("xl/worksheets/mine.xml", "worksheet")}${type("xl/styles.xml", "styles")}</Types>`,
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook ${MAIN}><sheets><sheet name="Crew" sheetId="1" r:id="rId1"/><sheet name="Summary" sheetId="2" r:id="rId2"/></sheets>${names}</workbook>`,
    "xl/_rels/workbook.xml.rels": links(
      ["worksheet", "worksheets/crew.xml"],
      ["worksheet", "worksheets/mine.xml"],
      ["styles", "styles.xml"],
    ),
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><fonts><font/></fonts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    [SHEET]: `<worksheet ${MAIN}>${before}<sheetData>${data.join("")}</sheetData>${after}</worksheet>`,
    "xl/worksheets/mine.xml": `<worksheet ${MAIN}><sheetData><row>${cellOf("My own notes", "A1")}</row></sheetData></worksheet>`,
  };
}

/** An xlsx workbook. `tables` has the attributes of each Excel table, and `second` the rows of its second sheet. */
export function xlsx(rows, { tables = [], second, ...options } = {}) {
  const parts = partsOf(rows, options);
  if (second) parts["xl/worksheets/mine.xml"] = partsOf(second)[SHEET];
  parts["xl/worksheets/_rels/crew.xml.rels"] = links(...tables.map((_, at) => ["table", `../tables/t${at}.xml`]));
  for (const [at, attributes] of tables.entries()) {
    const [, left, top, right] = /ref="(\w)(\d+):(\w)/.exec(attributes);
    const names = rows[top - 1].slice(left.charCodeAt(0) - 65, right.charCodeAt(0) - 64);
    const columns = names.map((name, id) => `<tableColumn id="${id + 1}" name="${name}"/>`).join("");
    parts[`xl/tables/t${at}.xml`] =
      `<table ${MAIN} id="${at + 1}" displayName="T${at}" ${attributes}><autoFilter ${/ref="[^"]*"/.exec(attributes)}/><tableColumns count="${names.length}">${columns}</tableColumns></table>`;
  }
  return zip(parts);
}

/** An OpenDocument spreadsheet with one sheet. A cell is text, a number, or `[attributes, text]`. */
export function ods(rows, { styles = "", columns = "", ranges = "" } = {}) {
  const cellOf = (cell) => {
    const type = typeof cell === "number" ? `"float" office:value="${cell}"` : '"string"';
    const [attributes, text] = Array.isArray(cell) ? cell : [cell === "" ? "" : `office:value-type=${type}`, cell];
    return `<table:table-cell ${attributes}>${text === "" ? "" : `<text:p>${text}</text:p>`}</table:table-cell>`;
  };
  const lines = rows.map((row) => `<table:table-row>${row.map(cellOf).join("")}</table:table-row>`).join("");
  const table = `<table:table table:name="It's">${columns}${lines}</table:table><table:database-ranges>${ranges}</table:database-ranges>`;
  return zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "content.xml": `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${table}</office:spreadsheet></office:body></office:document-content>`,
  });
}
