"""Takes the command line, and imports a command's module only when that command runs.
Gives results on standard output, messages on standard error, and an exit status.
"""

import gc
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import click

from planlearn.cli.console import BAD_INPUT, discard_output, say
from planlearn.errors import InputError, InputWarning, unknown

__all__ = ["main"]

_COMMANDS = (
    "learn",
    "score",
    "learn-rules",
    "solve",
    "validate",
    "generate",
    "trace",
    "mask",
    "run",
    "verify",
)
# Statuses beyond the contract's 0, 1 and 2, as shells and sysexits.h have them.
_INTERNAL_ERROR, _INTERRUPTED, _BROKEN_PIPE = 70, 130, 141


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            raise click.UsageError(unknown("command", cmd_name, _COMMANDS), ctx)
        module = import_module(f"{__name__}.{cmd_name.replace('-', '_')}")
        command: click.Command = module.command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="planlearn", message="%(prog)s %(version)s")
def _planlearn() -> None:
    """Learn PDDL action models and search control rules, and score and use them.

    The exit status is 0 for success, 1 for a negative answer and 2 for bad input.
    """


def main(args: Sequence[str] | None = None) -> NoReturn:
    """Run `planlearn` on `args`, by default the process's own, and exit."""
    # Traces are millions of small objects without cycles, which the collector would keep scanning.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 50, 100)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", InputWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            sys.exit(_status(list(sys.argv[1:] if args is None else args)))
    finally:
        gc.set_threshold(*thresholds)


def _status(args: list[str]) -> int:
    try:
        with _planlearn.make_context("planlearn", args) as context:
            _planlearn.invoke(context)
        return 0
    except click.exceptions.Exit as end:
        return end.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
    except click.UsageError as error:
        hint = f" (see '{error.ctx.command_path} --help')" if error.ctx else ""
        say(f"error: {error.format_message().removesuffix('.')}{hint}")
    except InputError as error:
        say(*f"error: {error}".rsplit("\n", error.cause.count("\n")))
    except MemoryError:
        say("error: out of memory")
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        discard_output()
        return _BROKEN_PIPE
    except OSError as error:
        say(f"error: {InputError(error.strerror or str(error), error.filename)}")
    except Exception as error:
        if os.environ.get("PLANLEARN_DEBUG"):
            raise
        say(f"internal error: {error!r} (PLANLEARN_DEBUG=1 shows where)")
        return _INTERNAL_ERROR
    return BAD_INPUT
