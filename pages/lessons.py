from ipm.ui import lessons_page, shell

shell.enter()
lessons_page.show()
