package dev.variate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.variate.error.VariateException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnsTest {
    @TempDir
    Path folder;

    private Columns read(String lines) throws IOException {
        return Columns.read(Files.writeString(folder.resolve("data.csv"), lines.replace('/', '\n')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y/1,2.5/3,-4",
                "Y/2.5/-4",
                "order,y/#1001,2.5/# checked, 12/#A7,-4",
                "Trial 7, by site//site;Y;note/north;2,5;/south;-4;wet",
                "\"\",\"y\"/\"1\",2.5/\"2\",-4",
                "x   y/1   2.5/NA  -4",
                "Run of 2026/y/2.5/-4"
            })
    void aColumnIsTheSameHoweverItWasSaved(String lines) throws IOException {
        assertThat(read(lines).get("y")).containsExactly(2.5, -4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            x,y/a,/b,2/c,5/d,6   @ line 2, column 2: the cell is empty
            x,y/a,1/b,2/,3       @ line 4, column 2: this row looks like a summary
            x,y/a,1/b,2/All,3    @ line 4, column 2: this row looks like a summary
            x;y/a;1.200/b;950    @ line 2, column 2: the point may mark
            x,y/1,2/3,           @ line 3, column 2: the cell is empty
            x,y/1,NA/3,4         @ line 2, column 2: 'NA' is not
            x,y/a,b/3,4          @ line 2, column 2: 'b' is not
            y/high/3/4           @ line 2, column 1: 'high' is not
            x,y/1,2/3,4,5        @ line 3, column 3: this row has 3 cells
            x,y/1,2,5/3,4,5      @ line 2, column 3: this row has 3 cells
            y x/1 2/3 4/5        @ line 4, column 1: a cell is missing
            x;y/1;1,234/2;2      @ thousands
            y,Y/1,2              @ two columns have the name y
            1,2/3,4              @ no header
            x,y                  @ no numbers
            x,z/1,2              @ there is no column y
            """)
    void whatIsMissingOrAmbiguousIsRefused(String lines, String message) {
        assertThatThrownBy(() -> read(lines).get("y"))
                .isInstanceOf(VariateException.class)
                .hasMessageContaining(message);
    }
}
