"""calcdoc check"""

from pathlib import Path

import click

from calcdoc.cli import terminal
from calcdoc.cli.arguments import project_argument


@click.command()
@project_argument
@click.option("--json", "as_json", is_flag=True, help="Print results.json instead of the verdicts.")
@click.option("--strict", is_flag=True, help="Also exit with 1 when a check is left out.")
def check(folder: Path, as_json: bool, strict: bool) -> None:
    """Calculate and print the verdicts, writing no file. Exits with 1 if a check fails."""
    from calcdoc.project.calculation import calculate
    from calcdoc.project.loading import load_project
    from calcdoc.project.results_file import results_json

    with terminal.progress(in_logs_too=False) as progress:
        calculation = calculate(load_project(folder), progress, is_printed=False)
    if as_json:
        click.echo(results_json(calculation).encode(), nl=False)
    else:
        terminal.print_verdicts(calculation)
    if calculation.verdict == "fail" or (strict and calculation.verdict == "incomplete"):
        raise SystemExit(1)
