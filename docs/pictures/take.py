"""Takes the README's pictures from railcst's own pages. Run it with "make pictures"."""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

HERE = Path(__file__).parent
EUROPE = str(HERE.parents[1] / "fixtures/europe")
#: Each picture's command, and the last element that it shows.
PICTURES = {
    "overview": (["assess"], "p.note"),
    "trace": (["explain", "--country", "BG", "--category", "employees"], ".wide"),
}
WIDTH = 1000
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
    page = browser.new_page(viewport={"width": WIDTH, "height": 2000})
    for name, (asked, last) in PICTURES.items():
        command = [sys.executable, "-m", "railcst", *asked, EUROPE, "--format", "html"]
        page.set_content(subprocess.check_output(command, encoding="utf-8"))
        box = page.locator(last).first.bounding_box()
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": box["y"] + box["height"] + 8}
        page.screenshot(path=HERE / f"{name}.png", clip=clip)
