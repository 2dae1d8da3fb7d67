// Starts `lcd-ui lsp`, and starts it again when its settings change.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function start() {
  const settings = vscode.workspace.getConfiguration("lcd-ui");
  const command = settings.get("command");
  client = new LanguageClient(
    "lcd-ui",
    { command, args: ["lsp", ...settings.get("arguments")] },
    {
      // The server reads a translation as it is typed too.
      documentSelector: [{ language: "lcd" }, { scheme: "file", pattern: "**/*.po" }],
      initializationOptions: { pictures: true },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      `Cannot start "${command} lsp". Install the lcd-ui command, or give its path in the setting lcd-ui.command.`,
    );
  }
}

async function deactivate() {
  if (client?.isRunning()) await client.stop();
}

function activate(context) {
  const restart = (change) => change.affectsConfiguration("lcd-ui") && deactivate().then(start);
  context.subscriptions.push(vscode.workspace.onDidChangeConfiguration(restart));
  return start();
}

module.exports = { activate, deactivate };
