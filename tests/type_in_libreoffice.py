"""Types rows into a workbook in LibreOffice, and saves it. It needs the Python that has `uno`.

Arguments: the workbook, and JSON that gives each sheet's rows, keyed by heading.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.connection import NoConnectException

workbook, pipe = Path(sys.argv[1]).resolve(), f"pipe,name=railcst-{os.getpid()};urp;"
profile = f"-env:UserInstallation={workbook.with_name('profile').as_uri()}"
with subprocess.Popen(["soffice", profile, "--headless", f"--accept={pipe}"]) as office:
    local = uno.getComponentContext().ServiceManager
    resolver = local.createInstance("com.sun.star.bridge.UnoUrlResolver")
    while office.poll() is None:
        try:
            remote = resolver.resolve(f"uno:{pipe}StarOffice.ServiceManager")
            break
        except NoConnectException:
            time.sleep(0.1)
    desktop = remote.createInstance("com.sun.star.frame.Desktop")
    try:
        document = desktop.loadComponentFromURL(workbook.as_uri(), "_blank", 0, ())
        for name, rows in json.loads(sys.argv[2]).items():
            sheet = document.Sheets.getByName(name)
            (headings,) = sheet.getCellRangeByName("A1:AZ1").getDataArray()
            for line, row in enumerate(rows, 1):
                for heading, typed in row.items():
                    cell = sheet.getCellByPosition(headings.index(heading), line)
                    cell.FormulaLocal = str(typed)  # Read as the keyboard's input is.
        document.store()
        document.close(True)
    finally:
        desktop.terminate()
