-- Drives the server from a headless Neovim that is set up with the manual's lines, on a crate and on a chart.
-- With `precast` on the path, in the repository's root: nvim --clean --headless -l editors/neovim/test.lua

local manual = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
assert(load(manual:match("```lua\n(.-)```")))()
vim.o.swapfile = false

local function wait_for(what, condition)
  assert(vim.wait(10 * 60 * 1000, condition, 50), "no " .. what)
end

local function ask(method, line, column)
  local client = vim.lsp.get_clients({ bufnr = 0, name = "precast" })[1]
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = column } }
  return assert(client:request_sync("textDocument/" .. method, params, 60 * 1000, 0)).result
end

-- Types `before`, a misspelling of `member` and `}}` into a new line of the file, and has the server mend it.
local function check(file, line, before, member, declared_in)
  vim.cmd.edit({ file, bang = true })
  local function typed()
    return vim.api.nvim_buf_get_lines(0, line, line + 1, true)[1]
  end
  local slip = member:sub(1, 2) .. member:sub(4, 4) .. member:sub(3, 3) .. member:sub(5)
  vim.api.nvim_buf_set_lines(0, line, line, true, { before .. slip .. "}}" })
  wait_for("finding in " .. file, function()
    return #vim.diagnostic.get(0, { lnum = line }) == 1
  end)
  local finding = vim.diagnostic.get(0, { lnum = line })[1]
  assert(typed():sub(finding.col + 1, finding.end_col) == "." .. slip, vim.inspect(finding))

  local choices = vim.iter(ask("completion", line, #before).items)
  assert(choices:any(function(item)
    return item.label == member
  end))

  vim.api.nvim_win_set_cursor(0, { line + 1, #before })
  vim.lsp.buf.code_action({ apply = true })
  wait_for("quick fix", function()
    return typed() == before .. member .. "}}" and #vim.diagnostic.get(0) == 0
  end)
  assert(vim.endswith(ask("definition", line, #before)[1].uri, declared_in))
  print(file .. ": " .. ask("hover", line, #before).contents.value:gsub("\n+", " ") .. "\n")
end

check("helm/examples/cache/templates/cache.yaml", 0, "# é🎉 {{.Values.", "replicas", "values.yaml")
vim.cmd.PrecastRender()
wait_for("output", function()
  return vim.fn.getline(2) == "# Source: cache/templates/cache.yaml"
end)

check("examples/web/templates/partials/entry.html", 1, "é🎉 {{.", "Website", ".rs")
vim.iter(vim.lsp.get_clients()):each(function(client)
  client:stop()
end)
