/* Rows of a spreadsheet export, whatever its separator. */
#ifndef INPUT_CSV_READER_H
#define INPUT_CSV_READER_H

#include "input/text_reader.h"

enum { MAX_CSV_COLUMNS = 4096 };

typedef struct {
    Place place;
    char **cells; /* trimmed; empty cells at the end are dropped */
    int count;
    Arena *scratch; /* holds the cells, until the next row is read */
} CsvRow;

typedef struct CsvReader CsvReader;

CsvReader *csv_reader_new(Arena *arena, Errors *errors, TextReader *text);
/* The next row that is not blank. NULL at the end or on an error. */
const CsvRow *csv_reader_row(CsvReader *reader);
/* "" beyond the row's end, or for a column of -1. */
const char *csv_cell(const CsvRow *row, int column);
Place csv_cell_place(const CsvRow *row, int column);

#endif
