from ipm.ui import shell
from ipm.ui.geometry import page

shell.enter()
page.show(sample="three-routes")
