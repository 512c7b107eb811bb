"""Starts the headless Chromium that page_speed.py and the tests of the pages drive."""

import os
import shutil

from selenium.webdriver.chrome.options import Options
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.chrome.webdriver import WebDriver
from selenium.webdriver.common.utils import is_connectable

FLAGS = ["--headless=new", "--window-size=1400,900", "--disable-gpu", "--disable-dev-shm-usage",
         # The pages are files, so the browser needs no network.
         "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe"]


class LoopbackService(Service):
    """Reaches the driver by address, since a minimal system cannot resolve `localhost`."""

    @property
    def service_url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def is_connectable(self) -> bool:
        return bool(is_connectable(self.port, "127.0.0.1"))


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
    return WebDriver(service=LoopbackService(driver), options=options)
