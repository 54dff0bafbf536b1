package export

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"readpath/internal/paper"
)

func writeMarkdown(out *bytes.Buffer, heading string, items []Item) {
	if heading = markdownText(heading); heading != "" {
		fmt.Fprintf(out, "# %s\n\n", heading)
	}
	for i, item := range items {
		marker := fmt.Sprintf("%d. ", i+1)
		title := "**" + markdownText(item.Paper.DisplayTitle()) + "**"
		if url := link(item.Paper); url != "" {
			title = "[" + title + "](" + url + ")"
		}
		out.WriteString(marker + title)
		if source := source(item.Paper); source != "" {
			out.WriteString(" — " + markdownText(source))
		}
		out.WriteString("\n")
		for _, reason := range item.Reasons {
			fmt.Fprintf(out, "%*s- %s\n", len(marker), "", markdownText(reason))
		}
	}
}

func source(p *paper.Paper) string {
	const mostNames = 3
	names := displayNames(p.Authors)
	if len(names) > mostNames {
		names = []string{names[0] + " et al."}
	}
	parts := slices.Concat(names, []string{p.Venue, year(p)})
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// markdownSyntax ends at a character that would start markup, a bare link or a list.
var markdownSyntax = regexp.MustCompile("[][\\\\`*_{}<>#|~^$&@]|:/|(?i:www)\\.|^[-+]|^\\d+[.)]")

func markdownText(s string) string {
	return markdownSyntax.ReplaceAllStringFunc(oneLine(s), func(match string) string {
		last := len(match) - 1
		return match[:last] + `\` + match[last:]
	})
}
