from ipm.ui import method_page, shell

shell.enter()
method_page.show("predictor", sample="cheap-and-dear")
