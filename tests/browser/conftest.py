import pytest

from tests.browser.support import browser_page, chromium, need


@pytest.fixture
def page():
    need(chromium(), "no Chromium on the PATH (install it, or set CHROMIUM to the browser's path)")
    with browser_page(1280, 720) as page:
        yield page
