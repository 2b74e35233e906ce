package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const (
	zipMark = "PK\x03\x04"
	// oleMark begins an .xls file, and an .xlsx file that has a password.
	oleMark = "\xd0\xcf\x11\xe0"
)

// sheetChoice tells which sheet of a workbook to read.
type sheetChoice struct {
	// name is the value of flag: a sheet's name, its number from 1, or nothing.
	name, flag string
	// fits knows the wanted sheet by its first rows.
	fits func(head []row) bool
}

func readWorkbook(in *text, choice sheetChoice) (t *table, err error) {
	data, err := io.ReadAll(io.LimitReader(in.workbook, maxWorkbookBytes+1))
	if err != nil {
		return nil, readError(in.name, err)
	}
	if len(data) > maxWorkbookBytes {
		return nil, errorAt(in.name, 0, "the workbook exceeds the limit of %d MiB; save the sheet as CSV", maxWorkbookBytes>>20)
	}
	defer func() {
		// excelize indexes by numbers that it reads from the file.
		if cause := recover(); cause != nil {
			t, err = nil, errorAt(in.name, 0, "the workbook is damaged; save it again, or as CSV")
		}
	}()
	// Equal limits keep excelize from writing temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: maxWorkbookUnpacked, UnzipXMLSizeLimit: maxWorkbookUnpacked})
	if err != nil {
		return nil, errorAt(in.name, 0, "cannot read this as an .xlsx workbook (%s); save it as .xlsx or CSV", oneLine(err.Error()))
	}
	defer func() { _ = book.Close() }()
	sheet, err := chooseSheet(book, choice)
	if err != nil {
		return nil, &Error{File: in.name, Err: err}
	}
	rows, hidden, err := readSheet(book, sheet, excelize.TotalRows)
	if err != nil {
		return nil, errorAt(in.name, 0, "sheet %s: %s", quote(sheet), oneLine(err.Error()))
	}
	if choice.name == "" && book.SheetCount > 1 {
		in.notices = append(in.notices, fmt.Sprintf("%s: reading the sheet %s; %s chooses another", in.name, quote(sheet), choice.flag))
	}
	if hidden > 0 {
		in.notices = append(in.notices, fmt.Sprintf("%s: %d hidden or filtered row(s) are read too; delete them to leave them out", in.name, hidden))
	}
	return &table{file: in.name, sheet: sheet, rows: slices.Values(rows)}, nil
}

func chooseSheet(book *excelize.File, choice sheetChoice) (string, error) {
	sheets := book.GetSheetList()
	if choice.name != "" {
		if index := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, choice.name) }); index >= 0 {
			return sheets[index], nil
		}
		if number, err := strconv.Atoi(choice.name); err == nil && number >= 1 && number <= len(sheets) {
			return sheets[number-1], nil
		}
		return "", fmt.Errorf("%s: there is no sheet %s, only %s", choice.flag, quote(choice.name), quoteAll(sheets))
	}
	var filled, fitting []string
	for _, sheet := range sheets {
		// A chart sheet has no rows, and a damaged one fails when it is named.
		head, _, _ := readSheet(book, sheet, headRows)
		if visible, _ := book.GetSheetVisible(sheet); visible && len(head) > 0 {
			if filled = append(filled, sheet); choice.fits(head) {
				fitting = append(fitting, sheet)
			}
		}
	}
	if len(fitting) == 0 {
		fitting = filled
	}
	switch len(fitting) {
	case 0:
		return "", errors.New("the file has no visible worksheet with data; save it as .xlsx or CSV")
	case 1:
		return fitting[0], nil
	}
	return "", fmt.Errorf("the sheets %s could each be meant; choose one with %s", quoteAll(fitting), choice.flag)
}

// readSheet gives stored values, so that a cell's display format rounds nothing away.
func readSheet(book *excelize.File, sheet string, mostRows int) (rows []row, hidden int, err error) {
	source, err := book.Rows(sheet)
	if err != nil {
		return nil, 0, err
	}
	defer func() { _ = source.Close() }()
	margin := maxColumns
	for line, total := 1, 0; line <= excelize.TotalRows && len(rows) < mostRows && source.Next(); line++ {
		isHidden := source.GetRowOpts().Hidden
		cells, err := source.Columns(excelize.Options{RawCellValue: true})
		if total += len(cells); total > maxWorkbookCells {
			err = cmp.Or(err, fmt.Errorf("there are more than %d cells, which is the limit; save the sheet as CSV", maxWorkbookCells))
		}
		if err != nil {
			return nil, 0, err
		}
		for column, cell := range cells {
			cells[column] = strings.TrimSpace(cell)
		}
		if r := (row{line, cells}); r.width() > 0 {
			margin = min(margin, slices.IndexFunc(cells, func(cell string) bool { return cell != "" }))
			if rows = append(rows, r); isHidden {
				hidden++
			}
		}
	}
	// A table need not begin in column A.
	for index := range rows {
		rows[index].cells = rows[index].cells[margin:]
	}
	return rows, hidden, source.Error()
}
