from ipm.ui import shell, sweep_page

shell.enter()
sweep_page.show()
