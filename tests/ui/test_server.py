"""The command that starts the app, and the server's conduct, as a user sees them."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from streamlit import config, net_util
from streamlit.web import bootstrap

import acdm
from acdm.cli import main
from acdm.ui import launcher
from benchmarks.client import Client
from benchmarks.harness import ROOT, Server, free_port, processes_of, serving
from tests.work.test_pool import eventually

pytestmark = pytest.mark.xdist_group("socket")
HEAVY = {"problem": "scan", "side": 64, "angles": 50, "rays": 96, "passes": 100_000}


def is_running(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_the_version(capsys):
    assert (main(["--version"]), capsys.readouterr().out) == (0, f"acdm {acdm.__version__}\n")


def test_the_users_own_settings_outrank_ours(tmp_path, monkeypatch):
    (tmp_path / ".streamlit").mkdir()
    settings = '[server]\naddress = "localhost"\nmaxUploadSize = 5\nport = 1\n'
    (tmp_path / launcher.CONFIG).write_text(settings)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(ROOT)
    assert launcher.users_flags() == ["--server.address=localhost", "--server.maxUploadSize=5"]
    monkeypatch.setenv("STREAMLIT_SERVER_MAX_UPLOAD_SIZE", "7")
    assert launcher.users_flags() == ["--server.address=localhost"]


def test_printing_a_public_address_asks_no_web_service(monkeypatch, capsys):
    asked, options = [], {"server.headless": True, "server.address": "0.0.0.0"}
    monkeypatch.setattr(net_util, "_make_blocking_http_get", lambda url, **_: asked.append(url))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "127.0.0.1")
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip)
    usual = config.get_option
    monkeypatch.setattr(config, "get_option", lambda key: options.get(key, usual(key)))
    launcher.keep_offline()
    bootstrap._print_url(False)
    assert "Network URL" in capsys.readouterr().out
    assert not asked


@pytest.mark.skipif(os.name != "posix", reason="It sends signals to a process group.")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_it_opens_a_browser_and_leaves_quietly_while_compiling(tmp_path, ending):
    browser, port = tmp_path / "browser", free_port()
    browser.write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    browser.chmod(0o755)
    with subprocess.Popen(
        [sys.executable, "-m", "acdm", f"--server.port={port}", "--server.headless=false"],
        cwd=ROOT,
        env=os.environ
        | {"BROWSER": str(browser), "HOME": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    ) as server:
        try:
            eventually(lambda: any(tmp_path.rglob("*.nbc")))
            family = processes_of(Server("", server.pid))
            # A terminal sends Ctrl-C to the whole group; a service manager may not.
            (os.killpg if ending == signal.SIGINT else os.kill)(server.pid, ending)
            said = server.communicate(timeout=60)[0]
        finally:
            server.kill()
    assert (tmp_path / "opened").read_text() == f"http://127.0.0.1:{port}/\n"
    assert "Traceback" not in said
    eventually(lambda: not any(map(is_running, family)))


def test_heavy_work_queues_lets_others_pass_and_ends_with_its_tab():
    with serving() as server, Client(server) as passer_by:
        passer_by.open("", {})
        with Client(server) as first, Client(server) as second:
            first.ask("kaczmarz", HEAVY)
            first.wait_for_progress(lambda words: "Building" in words or "Tracing" in words)
            second.ask("kaczmarz", HEAVY | {"rays": 95})
            assert "number 1 in the queue" in second.wait_for_progress(lambda w: "queue" in w)
            assert passer_by.open("", {"seed": 5}).has_picture
            time.sleep(1)
            heavy = max(processes_of(server), key=lambda process: process.memory_info().rss)
            assert heavy.pid != server.pid
        eventually(lambda: not is_running(heavy))
