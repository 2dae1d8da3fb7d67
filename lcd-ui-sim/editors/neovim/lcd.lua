-- lcd-ui for Neovim. Copy this file to ~/.config/nvim/plugin/.

vim.api.nvim_create_autocmd({ "BufNewFile", "BufRead" }, { pattern = "*.lcd", command = "set filetype=lcd" })

local client
vim.api.nvim_create_autocmd("FileType", {
  pattern = { "lcd", "po" },
  callback = function(event)
    local config = { name = "lcd-ui", cmd = { "lcd-ui", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config)
    else -- Neovim 0.7
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
