-- Uses the server from Neovim, set up by lcd.lua. With `lcd-ui` on the PATH, run
--   nvim --headless --clean -n -S lcd.lua -S check.lua

local function same(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual) .. " is not " .. vim.inspect(expected))
end

local function await(what, holds)
  assert(vim.wait(30000, holds, 10), "waited in vain for " .. what)
end

local function line(number, buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, number - 1, number, true)[1]
end

--- Puts the cursor on a word of a line, and asks there.
local function ask(method, number, word, more)
  vim.api.nvim_win_set_cursor(0, { number, line(number):find(word, 1, true) - 1 })
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function each(key, list)
  return vim.tbl_map(function(item) return item[key] end, list)
end

local function check()
  local folder = vim.fn.tempname() .. " é"
  vim.fn.mkdir(folder)
  vim.api.nvim_set_current_dir(folder)
  vim.fn.writefile({ 'msgid "Flow {flow:3}"', 'msgstr "Viel zu langer Fluss {flow}"' }, "de.po")
  vim.fn.writefile({
    "display 16x2;\r",
    'languages Language { English, Deutsch = "de.po" }\r',
    "screen Home(flow: u8 = 42) {\r",
    '/* 😀e\u{301} */ row "Flow {flow:3}" "{@icon.bel}";\r',
    "}\r",
    'menu Setup { number day "1": u8, range: 0..=9; }\r',
  }, "ui.lcd")
  vim.cmd("edit ui.lcd")
  local source = vim.api.nvim_get_current_buf()

  await("an error", function() return #vim.diagnostic.get(source) > 0 end)
  local first = vim.diagnostic.get(source)[1]
  same(line(first.lnum + 1):sub(first.col + 1, first.end_col), '"{@icon.bel}"')
  assert(vim.tbl_contains(each("label", ask("completion", 4, '}";')), "bell"))
  vim.cmd("4s/bel/bell/")

  vim.cmd("split de.po")
  local translation = vim.api.nvim_get_current_buf()
  await("an error in the translation", function() return #vim.diagnostic.get(translation) > 0 end)
  same(each("lnum", vim.diagnostic.get(translation)), { 1 })
  vim.cmd("2s/Viel zu langer //")
  await("no error", function() return #vim.diagnostic.get() == 0 end)
  vim.cmd("wincmd p")

  assert(ask("hover", 3, "Home").contents.value:find("|Flow  42①       |", 1, true))
  same(ask("definition", 4, "flow")[1].range.start, { line = 2, character = 12 })
  same(each("name", ask("documentSymbol", 1, "display")), { "Language", "Home", "Setup" })
  local range = { start = { line = 3, character = 0 }, ["end"] = { line = 4, character = 0 } }
  same(each("label", ask("inlayHint", 1, "display", { range = range })), { "6 free in Deutsch" })

  vim.lsp.util.apply_workspace_edit(ask("rename", 4, "flow", { newName = "débit" }), "utf-16")
  same(line(2, translation), 'msgstr "Fluss {débit}"')
  local options = { options = { tabSize = 4, insertSpaces = true } }
  vim.lsp.util.apply_text_edits(ask("formatting", 1, "display", options), source, "utf-16")
  same(line(4), '    /* 😀e\u{301} */ row "Flow {débit:3}" "{@icon.bell}";')
  same(vim.api.nvim_buf_line_count(source), 6)

  local warning
  vim.lsp.handlers["window/showMessage"] = function(_, params) warning = params.message end
  ask("rename", 6, "day", { newName = "noon" })
  await("a warning", function() return warning and warning:find("will lose its value") end)
end

local passed, reason = xpcall(check, debug.traceback)
io.stderr:write("\n", passed and "Neovim: every check passed" or reason, "\n")
vim.cmd(passed and "qall!" or "cquit")
