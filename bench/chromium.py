"""Starts the headless Chromium that page_speed.py and the tests of the pages drive."""

import os
import shutil

from selenium.webdriver.chrome.options import Options
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.chrome.webdriver import WebDriver

FLAGS = ["--headless=new", "--window-size=1400,900", "--disable-gpu", "--disable-dev-shm-usage",
         # The pages are files, so the browser needs no network.
         "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND"]


def start_chromium() -> WebDriver:
    # Given no driver, Selenium would try to download one.
    driver = shutil.which("chromedriver")
    if driver is None:
        raise FileNotFoundError("no chromedriver: install chromium and chromium-driver")
    options = Options()
    # Chromium refuses to run as root with its sandbox.
    options.arguments.extend(FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []))
    options.ignore_local_proxy_environment_variables()
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return WebDriver(service=Service(driver), options=options)
