"""Answers each line of JSON on standard input with one on standard output."""

import json
import os
import sys

# Whatever else prints, a child JVM included, goes to standard error.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)


def serve(answer, explain):
    """`explain` gives the text of an engine's refusal, or None for an error that is the glue's own."""
    for line in sys.stdin:
        try:
            reply = {"result": answer(**json.loads(line))}
        except Exception as error:
            reply = {"error": explain(error)}
            if reply["error"] is None:
                raise
        print(json.dumps(reply), file=answers, flush=True)
