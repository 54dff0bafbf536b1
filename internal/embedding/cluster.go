package embedding

import "slices"

// Cluster splits vectors into at most k groups by Ward's method (1963): it
// keeps merging the two groups whose union adds the least variance. A group of
// fewer than least is merged even beyond k. Groups hold indexes in order, and are ordered by
// their first. It costs O(n³), and suits a few hundred vectors.
func Cluster(vectors []Vector, k, least int) [][]int {
	groups, costs := make([][]int, len(vectors)), make([][]float64, len(vectors))
	for i := range vectors {
		groups[i], costs[i] = []int{i}, make([]float64, len(vectors))
		for j := range i {
			costs[i][j] = 1 - vectors[i].Dot(&vectors[j])
			costs[j][i] = costs[i][j]
		}
	}
	for left := len(groups); left > 1; left-- {
		below := least
		if left > k {
			below = len(vectors)
		}
		a, b, ok := cheapestPair(groups, costs, below)
		if !ok {
			break
		}
		// The Lance-Williams update for Ward's method.
		na, nb := float64(len(groups[a])), float64(len(groups[b]))
		for c, group := range groups {
			if nc := float64(len(group)); c != a && c != b {
				costs[a][c] = ((na+nc)*costs[a][c] + (nb+nc)*costs[b][c] - nc*costs[a][b]) / (na + nb + nc)
				costs[c][a] = costs[a][c]
			}
		}
		groups[a], groups[b] = slices.Sorted(slices.Values(append(groups[a], groups[b]...))), nil
	}
	return slices.DeleteFunc(groups, func(group []int) bool { return group == nil })
}

// cheapestPair returns a < b, of which one has fewer members than below.
func cheapestPair(groups [][]int, costs [][]float64, below int) (a, b int, ok bool) {
	for i := range groups {
		for j := i + 1; j < len(groups) && groups[i] != nil; j++ {
			eligible := groups[j] != nil && min(len(groups[i]), len(groups[j])) < below
			if eligible && (!ok || costs[i][j] < costs[a][b]) {
				a, b, ok = i, j, true
			}
		}
	}
	return a, b, ok
}
