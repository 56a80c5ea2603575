from ipm.ui import shell
from ipm.ui.own import page

shell.enter()
page.show()
