package org.gridhold.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotalRowsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,1,10;b,2,20;Total,,30|a b|1",
                "a,1,10;b,2,20;,TOTAL:,30;Source: our own survey|a b Source: our own survey|1",
                "a,1,10;North total,,10;b,2,20;South total,,20;Grand Total,,30|a b|3",
                "a,1,10;b,2,20;Sum,7,99|a b|1",
                "a,1,10;Total,3,50;b,2,20|a Total b|0",
                "a,1,10;b,2,20;Total Refinery,,50|a b Total Refinery|0",
                "a,1,10;total,2,5;total,3,6|a total total|0"
            })
    void totalsGoAndAreReportedWhileAssetsOfThatNameStay(String rows, String kept, int reported) throws InputException {
        Problems problems = new Problems();
        Sheet sheet = CsvReader.parse("t", Place.NOWHERE, "id,bus,mw\n" + rows.replace(';', '\n'));
        assertThat(TotalRows.without(sheet, List.of(InputColumn.text("id")), "load", problems).rows().stream()
                        .skip(1)
                        .map(row -> row.cell(0))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(kept);
        assertThat(problems.list()).hasSize(reported);
    }
}
