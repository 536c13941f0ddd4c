-- Drives Neovim's own client as a user would, and prints what came of it as JSON.
local function waitFor(what, isDone)
  assert(vim.wait(120000, isDone, 20), 'Timed out waiting for ' .. what)
end

local scripts = {}

function scripts.oneFile()
  waitFor('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)

  vim.fn.search('--> \\zsOrders')
  local from = vim.fn.line('.')
  vim.lsp.buf.definition()
  waitFor('the definition', function() return vim.fn.line('.') ~= from end)
  local definition = vim.fn.getline('.'):sub(vim.fn.col('.'))

  vim.fn.search('--> \\zsOrders')
  vim.lsp.buf.rename('Ledger')
  waitFor('the rename', function() return vim.bo.modified end)
  vim.cmd('silent write')
  return { marked = marked, message = found.message, definition = definition }
end

function scripts.threeFiles()
  waitFor('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  local openBefore = #vim.fn.getbufinfo({ bufloaded = 1 })
  local view = vim.fn.bufnr()
  vim.fn.search('around \\zsOrders')
  vim.lsp.buf.rename('Ledger')
  waitFor('the rename', function() return vim.bo.modified end)
  vim.cmd('silent wall')

  vim.fn.search('around \\zsLedger')
  vim.lsp.buf.definition()
  waitFor('the definition', function() return vim.fn.bufnr() ~= view end)
  local definition = vim.fn.getline('.'):sub(vim.fn.col('.'))
  return { openBefore = openBefore, file = vim.fn.expand('%:.'), definition = definition }
end

local ok, result = pcall(scripts[vim.env.SCRIPT])
io.stdout:write(vim.fn.json_encode(result))
vim.cmd(ok and 'qall!' or 'cquit')
