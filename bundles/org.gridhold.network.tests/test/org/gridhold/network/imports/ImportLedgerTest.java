package org.gridhold.network.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.junit.jupiter.api.Test;

class ImportLedgerTest {
    private static final Place FILE = new Place("case", 0);

    @Test
    void listsEachKindAndReasonOnce() {
        ImportLedger ledger = new ImportLedger(FILE);
        ledger.read("loads", 5);
        ledger.used("loads", 2);
        ledger.leftOut("loads", "A", FILE.atLine(7), "they have no bus");
        ledger.leftOut("loads", "B", FILE.atLine(9), "they have no bus");
        ledger.leftOut("loads", 1, "they are empty");
        ledger.leftOut("owners", 0, "no study reads them");
        assertThat(ledger.tallies()).isEqualTo(Map.of("loads", new ImportLedger.Tally(5, 2, 3)));
        assertThat(report(ledger))
                .map(Problem::toString)
                .containsExactly(
                        "case:7: 2 of the file's 5 loads (A, B), because they have no bus.",
                        "case: 1 of the file's 5 loads, because they are empty.");
    }

    @Test
    void warnsOfARecordThatIsNeitherUsedNorListed() {
        ImportLedger ledger = new ImportLedger(FILE);
        ledger.read("loads", 2);
        ledger.used("loads", 1);
        assertThat(report(ledger)).map(Problem::severity).containsExactly(Problem.Severity.WARNING);
    }

    private static List<Problem> report(ImportLedger ledger) {
        Problems problems = new Problems();
        ledger.report(problems);
        return problems.list();
    }
}
