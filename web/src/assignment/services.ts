// In a worker: reads an assignment, and marks the project's files against it.

import type { Bridge } from "../engine/bridge.ts";
import { parseTree, YamlProblem } from "./tree.ts";
import { type AssignmentRequest, type Mark, NOT_YAML, type Reading } from "./types.ts";

function readingOfProblem(file: string, { message, place }: YamlProblem): Reading {
  const { line, col: column } = place;
  const range = { file, line, column, endLine: line, endColumn: column };
  return {
    diagnostics: [{ severity: "error", code: NOT_YAML, range, message, notes: [], repairs: [] }],
  };
}

export function assignmentServices(bridge: Bridge) {
  return {
    assignment(request: AssignmentRequest): Reading {
      try {
        const reading = bridge.call("assignment", {
          ...request,
          nodes: parseTree(request.contents),
        });
        return { ...reading, mark: reading.mark ? (JSON.parse(reading.mark) as Mark) : undefined };
      } catch (failure) {
        if (failure instanceof YamlProblem) return readingOfProblem(request.name, failure);
        throw failure;
      }
    },
  };
}
