from itertools import combinations

from playwright.sync_api import expect

HOSTILE_NAME = "<img src=x>"


def camps(left, right):
    return [f"{a},{b},{1 if (a in left) == (b in left) else -1}" for a, b in combinations([*left, *right], 2)]


def upload(page, rows):
    file = {"name": "camps.csv", "mimeType": "text/csv", "buffer": "\n".join(rows).encode()}
    page.locator("input[type=file]").set_input_files(file)


def test_upload_slider_select_and_drawing(page):
    drawing, count = page.locator(".group-drawing"), page.get_by_test_id("stMetricValue").first
    expect(drawing).to_contain_text("Group 1")
    rows = camps("abcde", "fghij") + camps(["p", "q", HOSTILE_NAME], "xyz")
    rows.remove("a,b,1")
    rows[rows.index("c,f,-1")] = "c,f,1"
    upload(page, rows)
    expect(page.get_by_text("16 nodes, 59 edges")).to_be_visible()
    page.get_by_role("combobox", name="Model").click()
    page.get_by_role("option", name="Balanced k-plex").click()
    expect(drawing).to_contain_text("Group 1: 10 members")
    expect(drawing).to_contain_text("missing (1)")
    expect(drawing).to_contain_text("wrong-signed, positive (1)")
    expect(count).to_have_text("1")

    page.get_by_role("slider", name="Smallest side").press("ArrowLeft")
    expect(count).to_have_text("2")
    page.wait_for_timeout(1000)  # The table is a canvas, and gives no sign that it has been painted.
    page.get_by_test_id("stDataFrame").click(position={"x": 16, "y": 88})
    expect(drawing).to_contain_text("Group 2: 6 members")
    expect(drawing).to_have_attribute("aria-label", f"p, q, {HOSTILE_NAME}, x, y, z")
    assert page.locator("img[src=x]").count() == 0


def test_a_bad_upload_names_its_line(page):
    expect(page.locator(".group-drawing")).to_be_visible()
    upload(page, ["a,b,1", "b,c,**maybe**"])
    expect(page.get_by_role("alert")).to_contain_text("Line 2 of camps.csv has '**maybe**'")
