package paper

import "testing"

func TestBylineIdentity(t *testing.T) {
	for _, c := range []struct {
		byline Byline
		want   ID
	}{
		{Byline{Name: "Müller, B."}, "name:b-muller"},
		{Byline{Name: "B Muller"}, "name:b-muller"},
		{Byline{Name: "Łukasz Strauß"}, "name:lukasz-strauss"},
		{Byline{Name: "B Muller", ORCID: "0000-0002-1825-009X"}, "orcid:0000-0002-1825-009x"},
		{Byline{Name: "B Muller", ID: "acm:1", ORCID: "0000-0002-1825-009X"}, "acm:1"},
		{Byline{Name: "?"}, ""},
	} {
		if got := c.byline.Identity(); got != c.want {
			t.Errorf("Identity of %+v = %q, want %q", c.byline, got, c.want)
		}
	}
}

func TestBylineSplit(t *testing.T) {
	for name, want := range map[string][2]string{
		"Ada van der Berg": {"Ada", "van der Berg"},
		"Okafor, J. L.":    {"J. L.", "Okafor"},
		"Okafor":           {"", "Okafor"},
		"":                 {"", ""},
	} {
		if given, family := (Byline{Name: name}).Split(); [2]string{given, family} != want {
			t.Errorf("Split(%q) = %q, %q; want %q", name, given, family, want)
		}
	}
}
