import time

from DimChainWB.core import Chain, Link, verify
from DimChainWB.exchange import charts
from DimChainWB.exchange.pdf import pdf_of
from DimChainWB.exchange.report import ChainSection, report_html
from DimChainWB.gui.toolkit import widgets
from DimChainWB.gui.toolkit.gauge import Gauge
from DimChainWB.gui.toolkit.qt import Qt, QtCore, QtWidgets, run_modal
from DimChainWB.gui.toolkit.worker import Worker

CHAIN = Chain("Gap", [(Link("A", 10, fit="h9"), 1)], 9.98, 10.01)


def colours_of(widget):
    widget.resize(300, max(widget.minimumHeight(), 40))
    image = widget.grab().toImage()
    pixels = ((x, y) for x in range(image.width()) for y in range(image.height()))
    return {image.pixelColor(x, y).name() for x, y in pixels}


def test_a_report_prints_to_pdf():
    section = ChainSection("Gap", "fails", "Fails", "mm", CHAIN, verify(CHAIN), CHAIN, {"A": "Pin"})
    pdf = pdf_of(report_html("Title", [section], "mm"))
    assert pdf.startswith(b"%PDF") and b"/Image" in pdf and b"/FontName" in pdf


def test_the_gauge_shows_what_is_inside_and_outside_the_limits():
    gauge = Gauge()
    gauge.show_values(CHAIN.limits, verify(CHAIN), "mm")
    assert {widgets.GOOD, widgets.BAD} <= colours_of(gauge)


def test_a_chart_is_painted():
    chart = widgets.Chart()
    blank = colours_of(chart)
    chart.draw(charts.contributions({"A": 0.7, "B": 0.3}))
    assert len(colours_of(chart)) > len(blank) + 5


def test_a_banner_shows_text_as_text_and_runs_its_buttons():
    banner, pressed = widgets.Banner(), []
    banner.say("<b>x</b>", actions=[("Go", lambda: pressed.append(True))])
    banner.buttons[0].click()
    assert pressed and banner.label.textFormat() == Qt.PlainText


def test_tables_menus_and_choices_give_back_what_they_were_given():
    table = widgets.Table(["a", "b"])
    table.show_rows([("1", "2")])
    assert table.texts() == [["1", "2"]] and not table.item(0, 0).flags() & Qt.ItemIsEditable
    assert widgets.choice_box({"x": "X", 3: "Y"}, 3).currentData() == 3
    chosen = []
    menu = widgets.fill_menu(QtWidgets.QMenu(), [("One", lambda: chosen.append(1)), None])
    menu.actions()[0].trigger()
    assert chosen == [1]


def test_a_dialog_runs_until_it_is_accepted():
    dialog = QtWidgets.QDialog()
    QtCore.QTimer.singleShot(0, dialog.accept)
    assert run_modal(dialog)


def test_cancelled_work_is_still_delivered(application):
    def work(progress, cancel):
        while not cancel():
            time.sleep(0.001)
        return "so far"

    worker, delivered = Worker(), []
    worker.start("Working", work, lambda future: delivered.append(future.result()))
    worker.cancel_button.click()
    while worker.busy:
        application.processEvents()
    assert delivered == ["so far"]
