"""The workbook of common safety indicators that the EU Agency for Railways publishes."""
