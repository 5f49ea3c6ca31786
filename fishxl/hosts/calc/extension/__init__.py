"""The code that runs inside LibreOffice, copied into the extension as the package ``fishxl_calc``.

LibreOffice's own Python runs it: keep to Python 3.8, the standard library and relative imports.
"""

SERVICE = "org.fishxl.AddIn"  # saved workbooks hold this name, so it must never change
MENU_SERVICE = "org.fishxl.Menu"
CHECK, NOTICES, STATUS, FINDINGS = "FISHXL_CHECK", "FISHXL_NOTICES", "FISHXL_STATUS", "FISHXL_FINDINGS"
SENTENCES = CHECK, NOTICES, STATUS  # never given as arrays, in which Calc cannot compare texts
NAME_PLACES = {CHECK: 0, NOTICES: 1}  # where these take the name of a formula, before its arguments
SPREADSHEET = "com.sun.star.sheet.SpreadsheetDocument"
FORMULA_CELLS, ALL_CONTENTS = 16, 23  # com.sun.star.sheet.CellFlags
