package recommend

import "readpath/internal/subgraph"

// quota is the least number of papers of one kind.
type quota struct {
	field string
	label Label
	least int
}

func (m *Mix) quotas() []quota {
	if m == nil {
		return nil
	}
	return []quota{
		{"surveys", Survey, valueOr(m.Surveys, 0)},
		{"popular", Popular, valueOr(m.Popular, 0)},
		{"recent", Recent, valueOr(m.Recent, 0)},
	}
}

func (m *Mix) check(size int) error {
	total := 0
	for _, quota := range m.quotas() {
		if err := checkRange("mix."+quota.field, quota.least, 0, MaxSize); err != nil {
			return err
		}
		total += quota.least
	}
	if total > size {
		return invalid("mix contradicts size: popular, recent and surveys add up to %d, and size is %d", total, size)
	}
	return nil
}

// filledFrom takes the numbers that the user left out from some defaults, as far as the size has room.
func (m Mix) filledFrom(defaults *Mix, size int) *Mix {
	room := size - valueOr(m.Surveys, 0) - valueOr(m.Popular, 0) - valueOr(m.Recent, 0)
	fill := func(given, otherwise *int) *int {
		if given != nil {
			return given
		}
		n := min(*otherwise, room)
		room -= n
		return &n
	}
	return &Mix{Surveys: fill(m.Surveys, defaults.Surveys), Popular: fill(m.Popular, defaults.Popular), Recent: fill(m.Recent, defaults.Recent)}
}

// choose returns the best papers of each kind that the mix asks for, and the
// best of all in the places left, in the order of the ranking.
func (q *question) choose(papers []subgraph.Scored, mix *Mix, labels labeller) []subgraph.Scored {
	reserved := map[int]bool{}
	for _, quota := range mix.quotas() {
		found := 0
		for i, p := range papers {
			if found < quota.least && labels.is(p.Node, quota.label) {
				reserved[i] = true
				found++
			}
		}
		if found < quota.least && len(papers) > 0 {
			q.warn(WarnMixUnmet, "mix.%s asks for %d, and the topic has %d.", quota.field, quota.least, found)
		}
	}
	var chosen []subgraph.Scored
	free := q.size - len(reserved)
	for i, p := range papers {
		if reserved[i] {
			chosen = append(chosen, p)
		} else if free > 0 {
			chosen, free = append(chosen, p), free-1
		}
	}
	return chosen
}
