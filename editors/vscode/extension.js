// Starts `precast lsp` for the files that are templates. All the features are the server's.

const { ViewColumn, commands, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const documentSelector = [
  { language: "gotmpl" },
  { scheme: "file", pattern: "**/templates/**" },
  { scheme: "file", pattern: "**/*.{gohtml,tmpl}" },
];

let client;

async function start() {
  await client?.stop().catch(() => {});
  const settings = workspace.getConfiguration("precast");
  const server = { command: settings.get("path"), args: ["lsp"] };
  const initializationOptions = { cargo: settings.get("cargo") && workspace.isTrusted };
  client = new LanguageClient("precast", "precast", server, { documentSelector, initializationOptions });
  await client.start();
}

async function showOutput({ document }) {
  const request = { command: "precast.render", arguments: [document.uri.toString()] };
  try {
    const content = await client.sendRequest("workspace/executeCommand", request);
    const output = await workspace.openTextDocument({ content, language: "yaml" });
    await window.showTextDocument(output, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  } catch (error) {
    window.showErrorMessage(error.message);
  }
}

exports.activate = (context) => {
  context.subscriptions.push(
    commands.registerTextEditorCommand("precast.showOutput", showOutput),
    workspace.onDidGrantWorkspaceTrust(start),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("precast") && start()),
  );
  return start();
};

exports.deactivate = () => client?.stop();
