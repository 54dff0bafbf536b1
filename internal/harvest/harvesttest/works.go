package harvesttest

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"readpath/internal/paper"
)

type object = map[string]any

const maxPerPage = 100

// work is a record as OpenAlex shows and finds it.
type work struct {
	fields object
	// filters has the values, in lower case, that each filter finds the work by.
	filters map[string][]string
	words   []string
	citedBy int
}

func newWorks(records []paper.Record) []*work {
	const firstNumber, firstDeleted = 1001, 9_000_001
	numbers := map[paper.ID]int{}
	for i, record := range records {
		for _, id := range record.IDs {
			numbers[id] = firstNumber + i
		}
	}
	citedBy := map[int]int{}
	works := make([]*work, len(records))
	for i, record := range records {
		var cites []int
		for _, reference := range record.References {
			if len(reference.IDs) == 0 {
				continue
			}
			if _, known := numbers[reference.IDs[0]]; !known {
				numbers[reference.IDs[0]] = firstDeleted + len(numbers) - len(records)
			}
			cites = append(cites, numbers[reference.IDs[0]])
			citedBy[numbers[reference.IDs[0]]]++
		}
		works[i] = newWork(firstNumber+i, &record.Work, cites)
	}
	for i, w := range works {
		w.citedBy = citedBy[firstNumber+i]
		w.fields["cited_by_count"] = w.citedBy
	}
	return works
}

func newWork(number int, w *paper.Work, cites []int) *work {
	id, doi, pmid := workID(number), w.IDOf(paper.DOI), w.IDOf(paper.PubMed)
	filters := map[string][]string{
		"openalex": {id.Value()}, "doi": {doi.Value()}, "pmid": {pmid.Value()}, "cites": nil, "authorships.author.orcid": nil,
	}
	references, authorships, keywords := []string{}, []object{}, []object{}
	for _, cited := range cites {
		references = append(references, workID(cited).URL())
		filters["cites"] = append(filters["cites"], workID(cited).Value())
	}
	for _, author := range w.Authors {
		orcid := paper.NewID(paper.ORCID, author.ORCID).URL()
		authorships = append(authorships, object{"author": object{"id": nil, "display_name": author.DisplayName(), "orcid": orNull(orcid)}})
		filters["authorships.author.orcid"] = append(filters["authorships.author.orcid"], strings.ToLower(orcid))
	}
	for _, keyword := range w.Keywords {
		keywords = append(keywords, object{"display_name": keyword})
	}
	location := object{"landing_page_url": orNull(w.URL), "source": nil}
	if w.Venue != "" {
		location["source"] = object{"display_name": w.Venue}
	}
	return &work{filters: filters, words: paper.Words(w.Title + " " + w.Abstract), fields: object{
		"id": id.URL(), "doi": orNull(doi.URL()), "ids": object{"openalex": id.URL(), "pmid": orNull(pmid.URL())},
		"title": orNull(w.Title), "display_name": orNull(w.Title), "publication_year": orNull(w.Year), "type": orNull(w.Type),
		"primary_location": location, "locations": []object{location},
		"biblio":      object{"volume": orNull(w.Volume), "issue": orNull(w.Issue), "first_page": orNull(w.Pages), "last_page": nil},
		"authorships": authorships, "keywords": keywords, "abstract_inverted_index": invert(w.Abstract), "referenced_works": references,
	}}
}

func workID(number int) paper.ID { return paper.NewID(paper.OpenAlex, "w"+strconv.Itoa(number)) }

func orNull[T comparable](value T) any {
	var zero T
	if value == zero {
		return nil
	}
	return value
}

func invert(abstract string) map[string][]int {
	if abstract == "" {
		return nil
	}
	index := map[string][]int{}
	for i, word := range strings.Fields(abstract) {
		index[word] = append(index[word], i)
	}
	return index
}

func (w *work) selected(names string) (object, error) {
	if names == "" {
		return w.fields, nil
	}
	fields := object{}
	for name := range strings.SplitSeq(names, ",") {
		value, known := w.fields[name]
		if !known {
			return nil, fmt.Errorf("%s is not a valid select field", name)
		}
		fields[name] = value
	}
	return fields, nil
}

func list(works []*work, query url.Values) (object, error) {
	found, err := filtered(works, query.Get("filter"))
	if err != nil {
		return nil, err
	}
	for _, word := range paper.Words(query.Get("search")) {
		found = slices.DeleteFunc(found, func(w *work) bool { return !slices.Contains(w.words, word) })
	}
	if query.Get("sort") == "cited_by_count:desc" {
		slices.SortStableFunc(found, func(a, b *work) int { return b.citedBy - a.citedBy })
	}
	size, err := strconv.Atoi(query.Get("per_page"))
	if err != nil || size < 1 || size > maxPerPage {
		return nil, fmt.Errorf("per_page must be between 1 and %d", maxPerPage)
	}
	start := 0
	if _, err := fmt.Sscanf(query.Get("cursor"), "after+%d=", &start); err != nil && query.Get("cursor") != "*" {
		return nil, errors.New("the cursor is not valid")
	}
	results, meta := []object{}, object{"count": len(found), "next_cursor": nil}
	for _, w := range found[min(start, len(found)):min(start+size, len(found))] {
		fields, err := w.selected(query.Get("select"))
		if err != nil {
			return nil, err
		}
		// Even the last page has a cursor: only an empty one ends the list.
		results, meta["next_cursor"] = append(results, fields), fmt.Sprintf("after+%d=", start+size)
	}
	return object{"meta": meta, "results": results}, nil
}

func filtered(works []*work, filters string) ([]*work, error) {
	found := slices.Clone(works)
	for _, filter := range strings.FieldsFunc(strings.ToLower(filters), func(r rune) bool { return r == ',' }) {
		name, list, _ := strings.Cut(filter, ":")
		values := strings.Split(list, "|")
		if len(values) > maxPerPage {
			return nil, fmt.Errorf("a filter takes at most %d values", maxPerPage)
		}
		if _, known := newWork(0, &paper.Work{}, nil).filters[name]; !known {
			return nil, fmt.Errorf("%s is not a valid filter", name)
		}
		found = slices.DeleteFunc(found, func(w *work) bool {
			return !slices.ContainsFunc(w.filters[name], func(value string) bool { return slices.Contains(values, value) })
		})
	}
	return found, nil
}
