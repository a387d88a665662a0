"""Ctrl-C, threads, forks, and the command."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import CIRCLE, hard_conic, random_pair

import isotrope

# Far more than anything here should take on a busy machine, and far less than a long call would.
PATIENCE = 20

CONIC = hard_conic()[0]
PROGRAM = [sys.executable, "-m", "isotrope"]

LONG_CALLS = {
    "solve": lambda: isotrope.solve(CONIC, timeout=60),
    "solve a pair": lambda: isotrope.solve(random_pair(7, 8000), timeout=60),
    "solutions": lambda: next(isotrope.solutions(CONIC, timeout=60)),
    "points": lambda: isotrope.points("y^2 = x^3 + 17", height=10**9, timeout=60),
    "local": lambda: isotrope.local(CONIC, timeout=60),
    "parametrize": lambda: isotrope.parametrize(CONIC, timeout=60),
    "reduce": lambda: isotrope.reduce(random_pair(60, 2000), timeout=60),
    "analyze": lambda: isotrope.analyze(random_pair(60, 2000), timeout=60),
}


def interrupt(call):
    """The signal comes from another thread, which can run only if the GIL is released."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    start = time.monotonic()
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert time.monotonic() - start < PATIENCE


def falls_idle():
    end = time.monotonic() + PATIENCE
    while time.monotonic() < end:
        used = time.process_time()
        time.sleep(0.1)
        if time.process_time() - used < 0.002:
            return True
    return False


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_the_work(name):
    interrupt(LONG_CALLS[name])
    assert isotrope.solve(CIRCLE) and falls_idle()


def test_an_interrupted_iterator_does_not_pass_for_complete():
    solutions = isotrope.solutions(CONIC, timeout=60)
    interrupt(lambda: next(solutions))
    with pytest.warns(isotrope.UndecidedWarning, match="interrupted"):
        assert list(solutions) == []
    assert not solutions.complete


def test_threads():
    problems = [random_pair(8, bits) for bits in (4, 30, 130)] * 3 + [CIRCLE] * 20
    shared = isotrope.solutions(CIRCLE)
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(isotrope.solve, problems)) == list(map(isotrope.solve, problems))
        assert len(set(pool.map(next, [shared] * 40))) == 40


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_fork_after_the_threads_have_started():
    # Entries this long make the prime search use every thread.
    pair = random_pair(8, 130)
    solutions = isotrope.solutions(CIRCLE)
    next(solutions)

    def work():
        return isotrope.solve(pair), isotrope.solve(CIRCLE), next(solutions)

    isotrope.solve(pair)
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(work()))
    child.start()
    try:
        assert receiver.poll(PATIENCE) and receiver.recv() == work()
    finally:
        child.kill()
        child.join()


def test_python_exits_while_a_call_is_running():
    script = """
import isotrope, threading, time
search = lambda: isotrope.points("y^2 = x^3 + 17", height=10**9)
threading.Thread(target=search, daemon=True).start()
time.sleep(0.1)
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=PATIENCE)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["-e", CIRCLE], 0),
        (["-e", "x^2 + y^2"], 1),
        (["-e", "x^"], 2),
        ([b"\xff"], 2),
        (["--?"], 2),
    ],
)
def test_the_commands_exit_status(arguments, status):
    done = subprocess.run([*PROGRAM, "solve", *arguments], capture_output=True, check=False)
    assert done.returncode == status and b"Traceback" not in done.stderr


@pytest.mark.parametrize("ending", ["Ctrl-C", "closed pipe"])
def test_the_command_ends_quietly(ending):
    command = [*PROGRAM, "solve", "--json", "--count", "1e9", "-e", CIRCLE]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert b"point" in process.stdout.readline()
            if ending == "Ctrl-C":
                process.send_signal(signal.SIGINT)
            else:
                process.stdout.close()
            assert process.wait(PATIENCE) == (-signal.SIGINT if ending == "Ctrl-C" else 0)
            assert process.stderr.read() == b""
        finally:
            process.kill()
