package clean

import (
	"maps"
	"slices"
	"testing"
	"unicode/utf8"

	"readpath/internal/fuzztest"
)

var textCases = map[string]string{
	" Two\n lines\tand\x00 more ":                                                   "Two lines and more",
	"CO<sub>2</sub> in <I>E. coli</I>":                                              "CO2 in E. coli",
	"&lt;i&gt;Ada&lt;/i&gt; &amp;amp; R&D &copy=1":                                  "Ada & R&D &copy=1",
	`<jats:title>Abstract</jats:title><jats:p id="a">One.</jats:p><p>Two.<br/></p>`: "One. Two.",
	"When a < b, a<b and c>d, or p<0.05":                                            "When a < b, a<b and c>d, or p<0.05",
	"The vector<int> type":                                                          "The vector<int> type",
	`M{\"u}ller, Garc\'{\i}a and Dvo\v{r}\'ak`:                                      "Müller, García and Dvořák",
	`$\hat{x}_{i}$ in C:\users`:                                                     `$\hat{x}_{i}$ in C:\users`,
	"Mu\u0308ller":                                                                  "Müller",
}

var latexCases = map[string]string{
	`{\"O}zge, \c Celik, {\L}ukasz, Stra\ss e, \'\i, Erd\H{o}s`: "Özge, Çelik, Łukasz, Straße, í, Erdős",
	`The {DNA} of \emph{E.~coli} \& {\it others}`:               "The DNA of E. coli & others",
	"``Quoted'' 1--2 --- a-{}-b":                                "“Quoted” 1–2 — a--b",
	`$\mathcal{N}=4$ costs \$5 in \TeX{}`:                       `$\mathcal{N}=4$ costs $5 in TeX`,
	`\{\vphantom{\}} \~{} {[}a] \`:                              `{ ~ [a] \`,
}

var emailCases = map[string]string{
	"Write to jo.o'neil+x@mail.example.org today.": "Write to today.",
	"Jo Okafor <JO@EXAMPLE.ORG>":                   "Jo Okafor",
	"Lab. Electronic address: jo@example.org.":     "Lab..",
	"{jo,kim}@example.org":                         "",
	"P@20, mAP@0.5 and Au@Ag.The shell":            "P@20, mAP@0.5 and Au@Ag.The shell",
}

func check(t *testing.T, clean func(string) string, cases map[string]string) {
	t.Helper()
	for written, want := range cases {
		if got := clean(written); got != want {
			t.Errorf("%q gave %q, want %q", written, got, want)
		}
	}
}

func TestText(t *testing.T)         { check(t, Text, textCases) }
func TestLaTeX(t *testing.T)        { check(t, LaTeX, latexCases) }
func TestWithoutEmail(t *testing.T) { check(t, WithoutEmail, emailCases) }

func FuzzText(f *testing.F) {
	var examples []string
	for _, cases := range []map[string]string{textCases, latexCases, emailCases} {
		examples = slices.AppendSeq(examples, maps.Keys(cases))
	}
	fuzztest.Add(f, examples, 2000)
	f.Fuzz(func(t *testing.T, s string) {
		got := WithoutEmail(Text(LaTeX(s)))
		if utf8.ValidString(s) && !utf8.ValidString(got) || HasEmail(got) {
			t.Errorf("%q gave %q", s, got)
		}
	})
}
