// Runs the grammar in the engine that VS Code uses.

const assert = require("node:assert");
const fs = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const { Registry } = require("vscode-textmate");

test("actions and comments are coloured, and text is not", async () => {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new Registry({ onigLib: oniguruma, loadGrammar: async () => require("./gotmpl.tmLanguage.json") });
  const grammar = await registry.loadGrammar("source.gotmpl");

  const line = 'if {{- if $x := eq .A "}}" -3 -}}{{/* }} */}}';
  const found = grammar.tokenizeLine(line).tokens.map((token) => {
    return `${line.slice(token.startIndex, token.endIndex)} ${token.scopes.at(-1)}`;
  });
  for (const expected of [
    "if  source",
    "{{- punctuation",
    "if keyword.control",
    "$x variable",
    "eq entity.name.function",
    ".A variable.other.property",
    "}} string",
    "-3 constant.numeric",
    "-}} punctuation",
    " }}  comment",
  ]) {
    assert(found.some((token) => token.startsWith(expected)), `${expected} is not among ${found}`);
  }
});
