"""What the menu and the terminal do with a workbook that fishxl made earlier."""
