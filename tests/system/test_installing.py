"""Each way to install, from a git repository of the files as they are now."""

import shutil
import subprocess
import sys

import pytest
from run_in_freecad import CHECKOUT

FIRST_USE = """
    assert not {"numpy", "scipy"} & set(sys.modules)
    from driver import prepare_window, press_tool
    import DimChainWB
    assert DimChainWB.__file__.startswith(FreeCAD.getUserAppDataDir())
    prepare_window()
    for command in ("Example", "Allocate", "Apply"):
        press_tool(command)
    assert [status.state for status in DimChainWB.api.overview(FreeCAD.ActiveDocument)] == ["holds"]
"""


def call(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    made = tmp_path_factory.mktemp("remote") / "DimChain"
    shutil.copytree(CHECKOUT, made, ignore=shutil.ignore_patterns(".git", "build", ".*_cache"))
    git = ("git", "-C", made, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    call(*git, "init", "--initial-branch=main")
    call(*git, "add", ".")
    call(*git, "commit", "-m", "Snapshot")
    return made


@pytest.mark.full_run_only
def test_a_clone_into_mod(freecad, repository, tmp_path):
    profile = tmp_path / "profile"
    call("git", "clone", repository.as_uri(), profile / "Mod" / "DimChain")
    assert "Traceback" not in freecad(FIRST_USE, gui=True, add_on=None, profile=profile)


def test_the_addon_manager(freecad, repository, tmp_path):
    fresh = {"gui": True, "add_on": None, "profile": tmp_path / "profile"}
    freecad(
        f"""
        # From 1.1 the Addon Manager uses git only for the repositories that are listed here.
        settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Addons")
        settings.SetString("force_git_in_repos", "DimChain")
        from Addon import Addon
        addon = Addon("DimChain", {repository.as_uri()!r}, Addon.Status.NOT_INSTALLED, "main")
        if FreeCAD.Version()[0] == "0":
            from addonmanager_workers import InstallWorkbenchWorker
            InstallWorkbenchWorker(addon).run()
        else:
            from addonmanager_installer import AddonInstaller, InstallationMethod
            # With a list of its own it fetches none.
            assert AddonInstaller(addon, ["numpy", "scipy"]).run(InstallationMethod.GIT)
        assert addon.contains_workbench()
        assert addon.python_requires | addon.requires == {{"numpy", "scipy"}}
        """,
        **fresh,
    )
    assert "Traceback" not in freecad(FIRST_USE, **fresh)


@pytest.mark.full_run_only
def test_the_wheel_in_plain_python(repository, tmp_path):
    call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=repository)
    (wheel,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    call(sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--target", site, wheel)
    (site / "play.csv").write_text(
        "Name;Size;Direction;Kind;Closing minimum;Closing maximum\n"
        "slot;20;+;internal;0;0,07\nkey;20;-;external\n"
    )
    code = (
        "import sys; from DimChainWB.core import allocate; from DimChainWB import exchange\n"
        "result = allocate(exchange.read_table('play.csv'), solver='exact')\n"
        "print(*(link.fit for link in result.links.values()), 'FreeCAD' in sys.modules)"
    )
    assert call(sys.executable, "-c", code, cwd=site) == "H8 h8 False\n"


def test_without_scipy_the_workbench_says_how_to_get_it(freecad):
    freecad(
        """
        sys.modules["scipy"] = None  # how Python marks a module as not there
        from driver import click, click_tool, in_dialog, prepare_window
        prepare_window()
        said = []
        def read(box):
            said.append(box.text())
            click(box.buttons()[0])
        in_dialog(lambda: click_tool("Example"), read)
        assert "In a terminal" in said[0] and "scipy" in said[0].splitlines()[2]
        assert not FreeCAD.listDocuments()
        """,
        gui=True,
    )


def test_the_main_command(tmp_path):
    printed = call(CHECKOUT / "tools" / "example", tmp_path / "gearbox.FCStd")
    assert "AD: Holds" in printed and "A8       +1  130 h" in printed
    assert (tmp_path / "gearbox.FCStd").stat().st_size > 50_000


@pytest.mark.full_run_only
def test_in_russian(freecad):
    printed = freecad(
        f"""
        import os
        os.chdir({str(CHECKOUT)!r})
        FreeCAD.Gui.setLocale("Russian")
        from driver import action_of, prepare_window, press_tool, screenshot
        prepare_window()
        for command in ("Example", "Allocate", "Apply"):
            press_tool(command)
        screenshot("russian")
        print(action_of("Verify").toolTip())
        """,
        gui=True,
    )
    assert "замыкающее звено" in printed.lower()


def test_deviations_have_the_decimal_sign_of_the_language(freecad, tmp_path):
    """FreeCAD takes up a number format only when it starts."""
    freecad(
        """
        general = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/General")
        general.SetString("Language", "German")
        general.SetInt("UseLocaleFormatting", 1)  # that of the language
        FreeCAD.saveParameter()
        """,
        add_on=None,
        profile=tmp_path / "profile",
    )
    freecad(
        """
        from pages import drawn_block, texts_on
        from DimChainWB import api
        doc = FreeCAD.newDocument()
        block, page, shown = drawn_block(doc, 33.5)
        shown.FormatSpec = "%.2w"
        chain = api.make_chain(doc, "Width", 33, 34)
        api.add_link(chain, between=((block, "Face1"), (block, "Face2")), fit="f7")
        api.apply(doc)
        assert (sorted(texts_on(page)), chain.Status) == (["-0,025", "-0,050", "33,5 f7"], "holds")
        """,
        gui=True,
        profile=tmp_path / "profile",
    )


@pytest.mark.full_run_only
def test_the_example_shows_its_whole_loop_on_a_fresh_profile(freecad):
    freecad(
        """
        import driver
        from pivy import coin
        FreeCAD.Gui.getMainWindow().setGeometry(0, 0, 1366, 768)
        FreeCAD.Gui.activateWorkbench("DimChainWorkbench")
        FreeCAD.Gui.runCommand("DimChain_Example")
        driver.settle(3)
        driver.screenshot("fresh-profile")
        names = [
            child.translation.getValue().getValue()
            for node in driver.editor().loop_layer.root.getChildren()
            for child in node.getChildren() or ()
            if isinstance(child, coin.SoTranslation)
        ]
        inside = driver.viewport().rect().adjusted(20, 15, -20, 0)
        assert len(names) == 11 and all(inside.contains(driver.pixel_of(at)) for at in names)
        """,
        gui=True,
    )


def test_a_document_without_drawings_does_not_load_techdraw(freecad):
    freecad(
        """
        doc = FreeCAD.newDocument()
        doc.addObject("Part::Box", "Box")
        doc.recompute()
        assert "TechDraw" not in sys.modules
        """
    )
