package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/l2gls/l2gls/internal/atomicfile"
	"github.com/l2gls/l2gls/internal/chart"
)

// block is the Markdown between two markers of the page, and the plots that it shows.
type block struct {
	text  string
	plots map[string]chart.Chart
}

func (b *block) sayf(format string, values ...any) {
	b.text += "\n" + fmt.Sprintf(format, values...) + "\n"
}

// header starts a table. Its cells, like those of a row, are parted by " | ".
func (b *block) header(cells string) {
	b.sayf("| %s |\n|%s", cells, strings.Repeat("---|", strings.Count(cells, "|")+1))
}

func (b *block) rowf(format string, values ...any) {
	b.text += "| " + fmt.Sprintf(format, values...) + " |\n"
}

func (b *block) plot(name string, plot chart.Chart) {
	if b.plots == nil {
		b.plots = map[string]chart.Chart{}
	}
	file := "images/paper-" + name + ".svg"
	b.plots[file] = plot
	b.sayf("![%s](%s)", plot.Title, file)
}

// write puts the block into the page, and its plots beside it.
func (b *block) write(page, name string) error {
	before, after, err := readAround(page, name)
	if err != nil {
		return err
	}
	for file, plot := range b.plots {
		image, err := plot.Render(file)
		if err != nil {
			return err
		}
		if err := writeFile(filepath.Join(filepath.Dir(page), file), string(image)); err != nil {
			return err
		}
	}
	text := "\n" + b.text + "\n"
	if strings.Contains(before, "\r\n") {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return writeFile(page, before+text+after)
}

// readAround gives the page up to and with a block's first marker, and from its second on.
func readAround(page, name string) (before, after string, err error) {
	content, err := os.ReadFile(page)
	if err != nil {
		return "", "", err
	}
	begin, end := "<!-- begin "+name+" -->", "<!-- end "+name+" -->"
	before, rest, _ := strings.Cut(string(content), begin)
	_, after, found := strings.Cut(rest, end)
	if !found || strings.Contains(rest, begin) {
		return "", "", fmt.Errorf("%s: the table %s has no single place; put %s and then %s in the page, once each", page, name, begin, end)
	}
	return before + begin, end + after, nil
}

// checkPage finds a missing marker before any time goes into solving.
func checkPage(page string, chosen []table) error {
	for _, t := range append([]table{{name: totalBlock}}, chosen...) {
		if _, _, err := readAround(page, t.name); err != nil {
			return err
		}
	}
	return atomicfile.CheckWritable(page)
}

func writeFile(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
}
