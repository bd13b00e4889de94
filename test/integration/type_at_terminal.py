"""Runs a command in a pseudo-terminal, types at it step by step, and exits with its status."""

import json
import sys
import time

import pexpect

steps, program, *args = sys.argv[1:]
child = pexpect.spawn(program, args, encoding="utf-8", dimensions=(40, 80), timeout=60)
child.logfile_read = sys.stdout
for step in json.loads(steps):
    child.expect_exact(step["waitFor"])
    time.sleep(step.get("pause", 0))
    child.send(step["type"])
child.expect(pexpect.EOF)
child.close()
sys.exit(1 if child.signalstatus else child.exitstatus)
