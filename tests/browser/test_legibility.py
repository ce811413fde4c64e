"""Nothing overprints, is cut off or lies out of view."""

from itertools import combinations

from browser.actions import drawing, go_to, pick, press, settle, tally
from browser.expecting import expect


def overlap(one, other):
    return all(
        one[start] < other[start] + other[size] and other[start] < one[start] + one[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


def test_a_phone_shows_the_name_the_views_and_each_formula_whole(visit):
    page = visit("/explore?graph=us-airports")
    expect(drawing(page)).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 844})
    settle(page)
    name = page.locator(".st-key-navigation strong").bounding_box()
    assert not overlap(name, page.get_by_test_id("stExpandSidebarButton").bounding_box())
    last_view = page.locator(".st-key-views").get_by_text("Details", exact=True).bounding_box()
    assert last_view["x"] + last_view["width"] < 390
    page.set_viewport_size({"width": 1366, "height": 768})
    go_to(page, "Learn")
    for model in ("Two sides, with a few flaws", "Friends, with a few foes", "Well linked and alike"):
        page.set_viewport_size({"width": 1366, "height": 768})
        pick(page, "Model", model)
        page.set_viewport_size({"width": 390, "height": 844})
        settle(page)
        assert page.locator(".katex-display").evaluate("(formula) => formula.scrollWidth - formula.clientWidth") <= 2


def test_warnings_stay_in_view_and_the_map_outlines_a_setting_off_its_grid(visit):
    page = visit("/?graph=les-miserables-uncertain&k=3&tau=0.337&containing=nobody&panel=Parameter+map")
    expect(tally(page)).to_be_visible()
    expect(page.locator(".xtick").get_by_text("0.337")).to_be_visible()
    expect(page.locator(".shapelayer path[style*='stroke-width: 3']")).to_have_count(1)
    page.set_viewport_size({"width": 1366, "height": 300})
    page.get_by_test_id("stMain").evaluate("(main) => main.scrollTo(0, main.scrollHeight)")
    expect(tally(page)).not_to_be_in_viewport()
    expect(page.get_by_role("alert").filter(has_text="All groups are shown")).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 1366, "height": 768})
    press(page, "Network")
    page.get_by_role("button", name="Full screen", exact=True).click()
    page.wait_for_function("document.fullscreenElement?.figure.view.width > innerWidth - 50")


def test_the_histograms_axis_labels_keep_apart(visit):
    page = visit("/graph?graph=senate")
    page.set_viewport_size({"width": 1024, "height": 768})
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(3)
    settle(page)
    for chart in page.get_by_test_id("stPlotlyChart").all():
        expect(chart.locator(".xtitle")).to_be_visible()
        upright = [
            tick for tick in chart.locator(".xtick text").all() if "rotate" not in tick.get_attribute("transform")
        ]
        boxes = [label.bounding_box() for label in (*upright, chart.locator(".xtitle"))]
        assert not any(overlap(*pair) for pair in combinations(boxes, 2))
