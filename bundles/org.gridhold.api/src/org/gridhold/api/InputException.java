package org.gridhold.api;

import java.util.List;
import java.util.stream.Collectors;

/** The input is not fit to run. It is shown as its problems, never as a stack trace. */
public final class InputException extends Exception {
    private final Problem[] problems;

    /** Several problems, of which at least one is an error. */
    public InputException(List<Problem> problems) {
        super(problems.stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .map(Problem::toString)
                .collect(Collectors.joining("\n")));
        this.problems = problems.toArray(Problem[]::new);
    }

    /** One error. */
    public InputException(Problem problem) {
        this(List.of(problem));
    }

    /** One error. */
    public InputException(Place place, String message, String remedy) {
        this(new Problem(Problem.Severity.ERROR, place, List.of(), message, remedy));
    }

    /** The errors, with any lesser problems found beside them. */
    public List<Problem> problems() {
        return List.of(problems);
    }
}
