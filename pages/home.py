from ipm.ui import home, shell

shell.enter()
home.show()
