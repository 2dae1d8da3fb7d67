// Makes the extension one file, with the licences of all that is in it beside that.

const fs = require("node:fs");
const esbuild = require("esbuild");

const { metafile } = esbuild.buildSync({
  entryPoints: ["extension.js"],
  outfile: "out/extension.js",
  bundle: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
});
const folderOf = (file) => file.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? "../..";
const licences = [...new Set(Object.keys(metafile.inputs).map(folderOf))].flatMap((folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => {
      const owner = folder === "../.." ? "lcd-ui" : folder.split("node_modules/").pop();
      return `==== ${owner}\n\n${fs.readFileSync(`${folder}/${name}`, "utf8")}`;
    }),
);
fs.writeFileSync("out/licences.txt", licences.join("\n"));
